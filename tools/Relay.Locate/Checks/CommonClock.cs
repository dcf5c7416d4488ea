namespace Relay.Locate.Checks;

/// <summary>Puts the two records on one time scale, where their stamps can be trusted.</summary>
internal static class CommonClock
{
    /// <summary>A clock that may be a microsecond out moves the fault 150 m.</summary>
    private const double LargestErrorS = 1.01e-6;

    /// <summary>The start of B's record less the start of A's.</summary>
    public static double OffsetUs(LineEnd endA, LineEnd endB)
    {
        double offsetUs = (double)((Int128)StartNs("B", endB) - StartNs("A", endA)) / 1000;
        return offsetUs + endB.ClockShiftUs - endA.ClockShiftUs;
    }

    private static long StartNs(string name, LineEnd end) =>
        end.Record.StartNs
        ?? throw new UndecidedException($"The clocks cannot be trusted: end {name}'s record has no valid start date and time.");
}
