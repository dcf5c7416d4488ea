using Relay.Core.Wave;

namespace Relay.Locate.Signals;

/// <summary>One end's currents or voltages as Clarke components, from the core's fixed-point kernel.</summary>
internal sealed class ModalSignal
{
    private readonly int[] _ground;

    public ModalSignal(PhaseSamples samples, string unit, double periodUs, bool isReversed = false)
    {
        Samples = samples;
        Unit = unit;
        PeriodUs = periodUs;
        UnitsPerCount = Math.Max(samples.Peak, float.Epsilon) / Clarke.FullScale;
        double countsPerUnit = (isReversed ? -1 : 1) / UnitsPerCount;
        int count = samples.Phases[0].Length;
        (Alpha, Beta, _ground) = (new int[count], new int[count], new int[count]);
        for (int index = 0; index < count; index++)
        {
            int phaseA = (int)Math.Round(samples.Phases[0][index] * countsPerUnit);
            int phaseB = (int)Math.Round(samples.Phases[1][index] * countsPerUnit);
            int phaseC = (int)Math.Round(samples.Phases[2][index] * countsPerUnit);
            Alpha[index] = Clarke.Alpha(phaseA, phaseB, phaseC);
            Beta[index] = Clarke.Beta(phaseB, phaseC);
            _ground[index] = Clarke.Ground(phaseA, phaseB, phaseC);
        }
    }

    public PhaseSamples Samples { get; }

    public string Unit { get; }

    public double PeriodUs { get; }

    public double UnitsPerCount { get; }

    public int[] Alpha { get; }

    public int[] Beta { get; }

    public int Count => Alpha.Length;

    public double DurationUs => (Count - 1) * PeriodUs;

    /// <summary>The nearest sample to a time, held to the record.</summary>
    public int IndexAt(double timeUs) => (int)Math.Clamp(Math.Round(timeUs / PeriodUs), 0, Count - 1);

    /// <summary>A mode's value in primary units.</summary>
    public double Value(Mode mode, int index) =>
        ((mode.AlphaWeight * Alpha[index]) + (mode.BetaWeight * Beta[index]) + (mode.GroundWeight * _ground[index]))
        * UnitsPerCount;

    public double Mean(Mode mode, double fromUs, double toUs) =>
        Enumerable.Range(IndexAt(fromUs), IndexAt(toUs) - IndexAt(fromUs) + 1).Average(index => Value(mode, index));
}
