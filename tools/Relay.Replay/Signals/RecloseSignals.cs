using Relay.Core.Reclose;
using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class RecloseSignals
{
    private const string Index = "79 arc index of the open phase";
    private const string Breakaway = "79 extinction: change from the cycle before";
    private const string Recovery = "79 recovery voltage";
    private const string Beat = "79 recovery voltage beat";
    private const string Quiet = "79 deionising time";
    private const double IndexPercent = 100.0 / (1 << RecloseSignal.IndexShift);

    public static IEnumerable<SignalInfo> For(Configuration configuration) =>
        configuration.Parameters[RecloseParameter.WatchesArc] == 0 ? [] :
    [
        new(RecloseSignal.Index, Index, "dd5", "%", IndexPercent),
        new(RecloseSignal.IndexLevel, Index, "dd5 cycle mean", "%", IndexPercent),
        new(RecloseSignal.ArcThreshold, Index, "Th1 arc", "%", IndexPercent, IsThreshold: true),
        new(RecloseSignal.QuietThreshold, Index, "Th2 quiet or restrike", "%", IndexPercent, IsThreshold: true),
        new(RecloseSignal.Breakaway, Breakaway, "breakaway"),
        new(RecloseSignal.BreakawayThreshold, Breakaway, "breakaway threshold", IsThreshold: true),
        new(RecloseSignal.Recovery, Recovery, "in phase with healthy phases"),
        new(RecloseSignal.Offset, Recovery, "recovery offset"),
        new(RecloseSignal.RecoveryThreshold, Recovery, "in-phase threshold", IsThreshold: true),
        new(RecloseSignal.Beat, Beat, "beat"),
        new(RecloseSignal.BeatThreshold, Beat, "beat threshold", IsThreshold: true),
        new(RecloseSignal.QuietUs, Quiet, "quiet time", "ms", 0.001),
        new(RecloseSignal.DeioniseUs, Quiet, "deionising time", "ms", 0.001, IsThreshold: true),
    ];
}
