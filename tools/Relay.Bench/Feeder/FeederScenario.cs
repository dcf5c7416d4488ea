using Relay.Settings.Feeder;
using Relay.Simulator.Feeder;

namespace Relay.Bench.Feeder;

/// <summary>
/// What every scenario on the IEEE 13-node feeder has: where and when its event comes, and how restless the feeder is.
/// </summary>
internal abstract class FeederScenario : ClosedLoopScenario
{
    public static readonly ScenarioOption Node = ScenarioOption.Choice(
        "node", [.. Ieee13Feeder.Sites.Select(site => site.Node)], "Where it happens. 670 is halfway from 632 to 671.");

    public static readonly ScenarioOption Phase = ScenarioOption.Choice(
        "phase", ["first", "A", "B", "C"], "The phase of a single-phase event; first is the first that the node has.");

    public static readonly ScenarioOption AtMs = ScenarioOption.Number("at_ms", "ms", 0, 60_000, 600, "When it happens.");

    public static readonly ScenarioOption WatchMs = ScenarioOption.Number(
        "watch_ms", "ms", 10, 300_000, 1500, "How long the run goes on after that.");

    public static readonly ScenarioOption FrequencyHz =
        ScenarioOption.Number("frequency_hz", "Hz", 55, 65, 60, "The system's frequency.");

    public static readonly ScenarioOption DriftHz = ScenarioOption.Number(
        "drift_hz", "Hz", -2, 2, 0, "How far the frequency swings either way, once in 20 s.");

    public static readonly ScenarioOption WanderPercent = ScenarioOption.Number(
        "wander_percent", "%", 0, 5, 0.5, "How far the loads wander in about 10 s, together and again each on its own.");

    public static readonly ScenarioOption RectifierKw = ScenarioOption.Number(
        "rectifier_kw", "kW", 0, 2000, 0, "A six-pulse rectifier that runs at 632 throughout.");

    public static readonly ScenarioOption ElectronicAmps = ScenarioOption.Number(
        "electronic_a", "A", 0, 200, 0, "The peak current of a wandering electronic load on each phase of 675.");

    public static readonly ScenarioOption Residual = ScenarioOption.Switch(
        "residual", false, "Whether the relay uses its sensitive residual-current input.");

    private const double DriftPeriodS = 20;

    protected sealed override IEnumerable<ScenarioOption> OwnOptions =>
        [.. EventOptions, Node, Phase, AtMs, WatchMs, FrequencyHz, DriftHz, WanderPercent, RectifierKw, ElectronicAmps, Residual];

    protected abstract IEnumerable<ScenarioOption> EventOptions { get; }

    public sealed override Rig Build(ScenarioCase options)
    {
        var rig = new FeederRig(options.Number(FrequencyHz), (int)options.Number(Seed)) { EventS = options.Number(AtMs) / 1000 };
        rig.EndS = rig.EventS + (options.Number(WatchMs) / 1000);
        rig.Settings.Set(FeederSettings.ResidualInput, options.IsOn(Residual) ? 1 : 0);
        AddBackground(rig, options);
        Stage(rig, options);
        return rig;
    }

    protected static string PhasesAt(ScenarioCase options) =>
        Ieee13Feeder.Sites.First(site => site.Node == options.Word(Node)).Phases;

    protected static char PhaseOf(ScenarioCase options)
    {
        string phases = PhasesAt(options);
        char phase = options.IsDefault(Phase) ? phases[0] : options.Word(Phase)[0];
        options.Require(phases.Contains(phase), $"node {options.Word(Node)} has no phase {phase}; it has {phases}");
        return phase;
    }

    /// <summary>
    /// A load that conducts only above a share of the peak voltage, and draws a peak current when at full strength.
    /// </summary>
    protected static void AddElectronicLoad(FeederRig rig, Simulator.Port port, double peakAmps, Func<double, double> strength)
    {
        double peakVolts = Ieee13Feeder.PhaseVolts * Math.Sqrt(2);
        double volts = peakVolts * rig.Random.Between(0.3, 0.8);
        rig.Circuit.Add(new DiodeArc(port, volts, volts, (peakVolts - volts) / peakAmps, rig.Random) { Strength = strength });
    }

    protected abstract void Stage(FeederRig rig, ScenarioCase options);

    private static void AddBackground(FeederRig rig, ScenarioCase options)
    {
        double driftHz = options.Number(DriftHz);
        double wander = options.Number(WanderPercent) / 100;
        rig.Network.Emf.AngleShiftRad = driftHz == 0 ? null : timeS =>
            driftHz * DriftPeriodS * (1 - Math.Cos(Math.Tau * timeS / DriftPeriodS));
        if (wander > 0)
        {
            rig.Circuit.Add(new LoadWander(rig.Network.Loads, wander, rig.Random));
        }

        if (options.Number(RectifierKw) > 0)
        {
            FeederPlant.AddRectifier(rig.Circuit, rig.Network.Bus("632"), Math.Max(options.Number(RectifierKw), 1));
        }

        foreach (Simulator.Port port in options.Number(ElectronicAmps) > 0 ? rig.Network.Bus("675") : [])
        {
            // A single customer wanders more than a node's many.
            var own = new Wander(3 * wander, LoadWander.MemoryS, rig.Random);
            AddElectronicLoad(rig, port, options.Number(ElectronicAmps), timeS => Math.Max(0, 1 + own.At(timeS)));
        }
    }
}
