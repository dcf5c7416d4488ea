using Relay.Core;

namespace Relay.Native.Workloads;

/// <summary>A loaded line or feeder, with a fault on some phases (or none) at some part of its length.</summary>
internal sealed class FaultedLine(int faulted, double distance) : Plant
{
    /// <summary>The line's positive- and zero-sequence impedances in per unit, with X/R near 10.</summary>
    public const double Positive = 0.26;
    public const double Zero = 0.8;

    private const double Source = 0.08;

    private double _faultedAtS = OnsetS;

    /// <summary>The fault is behind the relay.</summary>
    public bool IsReverse { get; init; }

    /// <summary>How long the secondary arc burns after the pole opens; null for a permanent fault.</summary>
    public double? ArcS { get; init; }

    protected override (double First, double Current) Closed(int phase)
    {
        if (HasReclosed && _faultedAtS == OnsetS)
        {
            _faultedAtS = ArcS is null ? TimeS : double.PositiveInfinity;
        }

        if (TimeS < _faultedAtS || !Phases.Has(faulted, phase))
        {
            return (Math.Sin(Angle(phase)), Load(phase));
        }

        // What drives this phase's fault current: its own voltage, or half of that between the two faulted phases.
        bool single = Phases.IsSingle(faulted);
        int other = Phases.Has(faulted, (phase + 1) % 3) ? (phase + 1) % 3 : (phase + 2) % 3;
        double Drive(Func<double, double> wave) =>
            single || faulted == Phases.All ? wave(Angle(phase)) : (wave(Angle(phase)) - wave(Angle(other))) / 2;
        double loop = Source + (distance * (single ? ((2 * Positive) + Zero) / 3 : Positive));
        double current = Drive(angle => Switched(angle, _faultedAtS)) / loop;
        return (Math.Sin(Angle(phase)) - (Drive(Math.Sin) * Source / loop), Load(phase) + (IsReverse ? -current / 2 : current));
    }

    protected override double Open(int phase, double openForS)
    {
        if (ArcS is not double arcS)
        {
            return 0.01 * Math.Cos(Angle(phase));
        }

        double arc = Math.Tanh(12 * Math.Cos(Angle(phase))) * (0.04 + (0.15 * openForS / arcS)) * (0.8 + (0.4 * Flicker(phase)));
        double ringing = 0.15 * Math.Exp(-(openForS - arcS) * 2) * Math.Sin(0.85 * Angle(phase));
        return openForS < arcS ? arc : ringing - (0.25 * Math.Sin(Angle(phase)));
    }
}
