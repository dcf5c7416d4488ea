namespace Relay.Core.Reclose;

/// <summary>
/// The reclosing scheme's signals. All are 0 unless one pole is open, and in per unit unless they say otherwise.
/// </summary>
public static class RecloseSignal
{
    /// <summary>dd5 and its thresholds are small, so they have this many bits of fraction.</summary>
    public const int IndexShift = 20;

    public const int Index = Signal.FirstReclose;

    /// <summary>The mean of dd5 over the last cycle.</summary>
    public const int IndexLevel = Signal.FirstReclose + 1;

    /// <summary>Th1: a level that stays above it is an arc.</summary>
    public const int ArcThreshold = Signal.FirstReclose + 2;

    /// <summary>Th2: the level must fall below it; once the arc is out, dd5 above it is a restrike.</summary>
    public const int QuietThreshold = Signal.FirstReclose + 3;

    public const int Breakaway = Signal.FirstReclose + 4;
    public const int BreakawayThreshold = Signal.FirstReclose + 5;
    public const int Recovery = Signal.FirstReclose + 6;
    public const int RecoveryThreshold = Signal.FirstReclose + 7;
    public const int Offset = Signal.FirstReclose + 8;
    public const int Beat = Signal.FirstReclose + 9;
    public const int BeatThreshold = Signal.FirstReclose + 10;

    /// <summary>The unbroken time since the arc went out, in microseconds.</summary>
    public const int QuietUs = Signal.FirstReclose + 11;

    public const int DeioniseUs = Signal.FirstReclose + 12;

    internal const int Last = DeioniseUs;
}
