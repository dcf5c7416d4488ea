using Relay.Core.Line;
using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class LineSignals
{
    private const string Power = "Starter: FDC, change of power";
    private const string Voltage = "Starter: VC, voltage ratio (starts below)";
    private const string Current = "Starter: change of current";
    private const string Incremental = "21 incremental distance: excess voltage area";
    private const string Zones = "21 zones: distance (operates below)";
    private const string Earth = "67N: residual current";
    private const string State = "Direction (+1 forward) and blocks";

    public static IEnumerable<SignalInfo> For(Configuration configuration)
    {
        SignalInfo[] always =
        [
            new(LineSignal.PowerChange, Power, "FDC change"),
            new(LineSignal.PowerChangeThreshold, Power, "FDC threshold", IsThreshold: true),
            new(LineSignal.VoltageRatio, Voltage, "VC"),
            new(LineSignal.VoltageRatioThreshold, Voltage, "VC threshold", IsThreshold: true),
            new(LineSignal.CurrentChange, Current, "current change"),
            new(LineSignal.CurrentChangeThreshold, Current, "start threshold", IsThreshold: true),
            new(LineSignal.Direction, State, "direction", "", 1),
            new(LineSignal.SwingBlocked, State, "68 swing block", "", 1),
            new(LineSignal.FuseFailed, State, "60 fuse failure", "", 1),
        ];
        SignalInfo[] withLineData =
        [
            new(LineSignal.IncrementalArea, Incremental, "21 area", "pu steps"),
            new(LineSignal.IncrementalAreaThreshold, Incremental, "21 area threshold", "pu steps", IsThreshold: true),
            new(LineSignal.Distance, Zones, "distance", "lines"),
            new(LineSignal.FittedDistance, Zones, "fitted distance", "lines"),
            new(LineSignal.Zone1Reach, Zones, "zone 1 reach", "lines", IsThreshold: true),
            new(LineSignal.Zone2Reach, Zones, "zone 2 reach", "lines", IsThreshold: true),
            new(LineSignal.ResidualCurrent, Earth, "3I0"),
            new(LineSignal.ResidualThreshold, Earth, "67N pickup", IsThreshold: true),
        ];
        return configuration.Parameters[LineParameter.IsLineKnown] == 0 ? always : [.. always, .. withLineData];
    }
}
