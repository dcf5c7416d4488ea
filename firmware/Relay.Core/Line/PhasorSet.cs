using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// A phasor for each <see cref="Loop"/> and for the residual. Phases lie within ±2^24, so products fit a long with 2^10 to spare.
/// </summary>
internal sealed class PhasorSet
{
    private readonly int[] _real = new int[Loop.Count + 1];
    private readonly int[] _imaginary = new int[Loop.Count + 1];

    public int Real(int loop) => _real[loop];

    public int Imaginary(int loop) => _imaginary[loop];

    /// <summary>Within 3 %.</summary>
    public int Size(int loop) => FixedMath.RoughMagnitude(_real[loop], _imaginary[loop]);

    public int LargestPhaseSize() => FixedMath.Max(Size(0), FixedMath.Max(Size(1), Size(2)));

    /// <summary>The real part of this times the other's conjugate.</summary>
    public long Along(PhasorSet other, int loop) =>
        ((long)_real[loop] * other._real[loop]) + ((long)_imaginary[loop] * other._imaginary[loop]);

    /// <summary>Sets one phase. <see cref="Complete"/> follows the third.</summary>
    public void Put(int phase, int real, int imaginary)
    {
        _real[phase] = real;
        _imaginary[phase] = imaginary;
    }

    public void Complete()
    {
        Loop.Complete(_real);
        Loop.Complete(_imaginary);
    }

    public void Clear()
    {
        for (int loop = 0; loop <= Loop.Residual; loop++)
        {
            Put(loop, 0, 0);
        }
    }

    public void Copy(PhasorSet other)
    {
        for (int loop = 0; loop <= Loop.Residual; loop++)
        {
            Put(loop, other._real[loop], other._imaginary[loop]);
        }
    }

    public void PutDifference(PhasorSet now, PhasorSet before)
    {
        for (int phase = 0; phase < 3; phase++)
        {
            Put(phase, now._real[phase] - before._real[phase], now._imaginary[phase] - before._imaginary[phase]);
        }

        Complete();
    }

    public int DistanceTo(PhasorSet other, int loop) =>
        FixedMath.RoughMagnitude(_real[loop] - other._real[loop], _imaginary[loop] - other._imaginary[loop]);
}
