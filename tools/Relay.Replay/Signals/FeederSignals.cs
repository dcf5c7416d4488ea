using Relay.Core;
using Relay.Core.Feeder;
using Relay.Core.Kernels;
using Relay.Core.Overcurrent;
using Relay.Settings;
using Relay.Settings.Feeder;
using Relay.Settings.Overcurrent;

namespace Relay.Replay.Signals;

/// <summary>The signals of the arc detector and of the overcurrent stages.</summary>
internal static class FeederSignals
{
    private const double Percent = 100.0 / PerUnit.One;

    public static IEnumerable<SignalInfo> For(Configuration configuration) =>
        configuration.Values.IsOn(FeederSettings.Action)
            ? [.. Arcs(configuration), .. Overcurrent(configuration)]
            : Overcurrent(configuration);

    /// <summary>The line profile has these too.</summary>
    public static IEnumerable<SignalInfo> Overcurrent(Configuration configuration)
    {
        const string Times = "51 and 51N: share of the operating time run";
        string Pickup(StageSettings stages) =>
            configuration.ValueOf(stages.PickupAmps) is > 0 and double amps ? $"starts at {amps:0.##} A" : "is off";
        string currents = $"Overcurrent: 51 {Pickup(OvercurrentSettings.Phase)} and 51N {Pickup(OvercurrentSettings.Earth)}";
        return
        [
            new(OvercurrentSignal.PhaseCurrent, currents, "largest phase current", "A", RmsAmps(configuration)),
            new(OvercurrentSignal.EarthCurrent, currents, "earth current", "A", RmsAmps(configuration)),
            new(OvercurrentSignal.PhaseProgress, Times, "51 time", "%", Percent),
            new(OvercurrentSignal.EarthProgress, Times, "51N time", "%", Percent),
        ];
    }

    private static SignalInfo[] Arcs(Configuration configuration)
    {
        const string Entropy = "HIF: cross-entropy index";
        const string Shape = "HIF: new current and its harmonics";
        const string Decision = "HIF: evidence (100 % alarms)";
        double indexScale = configuration.BasePeaks[Channel.Ia] / PerUnit.One;
        double amps = RmsAmps(configuration);
        return
        [
            new(FeederSignal.Index, Entropy, "cross-entropy index", "A", indexScale),
            new(FeederSignal.IndexThreshold, Entropy, "index threshold", "A", indexScale, IsThreshold: true),
            new(FeederSignal.Earth, Shape, "new earth current", "A", amps),
            new(FeederSignal.Second, Shape, "new second harmonic", "A", amps),
            new(FeederSignal.Third, Shape, "new third harmonic", "A", amps),
            new(FeederSignal.ThirdThreshold, Shape, "third harmonic threshold", "A", amps, IsThreshold: true),
            new(FeederSignal.Persistence, Decision, "cross-entropy timer", "%", Percent),
            new(FeederSignal.BuildUp, Decision, "build-up", "%", Percent),
            new(FeederSignal.Armed, "HIF: state", "feeder learned", ""),
            new(FeederSignal.ArcShaped, "HIF: state", "shaped like an arc", ""),
        ];
    }

    private static double RmsAmps(Configuration configuration) =>
        configuration.BasePeaks[Channel.Ia] / Math.Sqrt(2) / PerUnit.One;
}
