namespace Relay.Core.Overcurrent;

/// <summary>Places in the core's signals. All are in per unit.</summary>
public static class OvercurrentSignal
{
    /// <summary>The largest of the three fundamentals.</summary>
    public const int PhaseCurrent = Signal.FirstOvercurrent;

    /// <summary>The fundamental of the phases' sum.</summary>
    public const int EarthCurrent = Signal.FirstOvercurrent + 1;

    /// <summary>How much of its operating time 51 has run.</summary>
    public const int PhaseProgress = Signal.FirstOvercurrent + 2;

    /// <summary>How much of its operating time 51N has run.</summary>
    public const int EarthProgress = Signal.FirstOvercurrent + 3;
}
