using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Checks that a ringing has kept its shape up to this very step; the beat's phasors lag by a cycle or more. On a free conductor
/// the voltage less that of a cycle before is one sine wave, so each value follows from two earlier ones. Values lie within ±2^26.
/// </summary>
internal sealed class RingShape
{
    private const int BlockSteps = 4;
    private const int QuarterBlocks = Cycle.QuarterSteps / BlockSteps;
    private const int JudgedBlocks = Cycle.Steps / BlockSteps;
    private const int Blocks = 32;

    // Noise alone leaves less than this many times its dd5.
    private const int NoiseWeight = 14;

    private readonly FrontEnd _front;
    private readonly int[] _changes = new int[Blocks];

    private int _phase;
    private int _newest;
    private int _steps;
    private int _sum;

    public RingShape(FrontEnd front)
    {
        _front = front;
    }

    public void Restart(int phase)
    {
        _phase = phase;
        _steps = 0;
        _sum = 0;
    }

    public void Step()
    {
        _sum += _front.Change(Channel.Va + _phase);
        _steps++;
        if (_steps == BlockSteps)
        {
            _newest = (_newest + 1) & (Blocks - 1);
            _changes[_newest] = _sum / BlockSteps;
            _steps = 0;
            _sum = 0;
        }
    }

    /// <summary>Whether nothing in the last cycle strays by more than the noise and a tenth of the ringing's size.</summary>
    public bool IsUnbroken(int size, int quietIndex)
    {
        long product = 0;
        long squares = 0;
        for (int age = 0; age < JudgedBlocks; age++)
        {
            product += (long)Outer(age) * Middle(age);
            squares += (long)Middle(age) * Middle(age);
        }

        // Twice the cosine of the angle that the ringing turns through in a quarter cycle.
        int factor = FixedMath.Clamp(FixedMath.Fraction(product, squares), 2 * PerUnit.One);
        int allowed = (size / 10) + (NoiseWeight * (quietIndex >> (RecloseSignal.IndexShift - PerUnit.Shift)));
        for (int age = 0; age < JudgedBlocks; age++)
        {
            if (FixedMath.Abs(Outer(age) - FixedMath.Scale(Middle(age), factor)) > allowed)
            {
                return false;
            }
        }

        return true;
    }

    private int Middle(int age) => _changes[(_newest - age - QuarterBlocks) & (Blocks - 1)];

    private int Outer(int age) => _changes[(_newest - age) & (Blocks - 1)] + Middle(age + QuarterBlocks);
}
