using Relay.Simulator;

namespace Relay.Bench.Transformer;

/// <summary>A transformer is switched in: the protected one, perhaps onto a fault, or its neighbour on the same bus.</summary>
internal sealed class EnergiseScenario : TransformerScenario
{
    public static readonly ScenarioOption Unit = ScenarioOption.Choice(
        "unit", ["own", "neighbour"], "Which transformer is switched in. A neighbour draws sympathetic inrush from ours.");

    public static readonly ScenarioOption ResidualA =
        ScenarioOption.Number("residual_a", "pu", -0.9, 0.9, 0.6, "Limb A's residual flux.");

    public static readonly ScenarioOption ResidualB = ScenarioOption.Number("residual_b", "pu", -0.9, 0.9, -0.3, "Limb B's.");

    public static readonly ScenarioOption ResidualC = ScenarioOption.Number(
        "residual_c", "pu", -0.9, 0.9, -0.3, "Limb C's. With a delta winding the three must add up to zero.");

    public static readonly ScenarioOption ScatterMs = ScenarioOption.Number(
        "scatter_ms", "ms", 0, 20, 0, "How much later each pole closes than the one before.");

    public static readonly ScenarioOption Onto = ScenarioOption.Choice(
        "onto", ["none", "lv", "hv", "turns"], "Where a fault is waiting inside the zone.");

    public override string Name => "transformer-energise";

    public override string Summary => "Inrush, sympathetic inrush, or energising onto a fault.";

    public override IEnumerable<Demo> Demos =>
        [new("inrush", "A transformer is switched in", new ScenarioCase(this).With(LoadPu, 0))];

    protected override IEnumerable<ScenarioOption> EventOptions =>
        [Unit, ResidualA, ResidualB, ResidualC, ScatterMs, Onto, TransformerFaultScenario.Type, FaultOhms,
            TransformerFaultScenario.TurnsPercent];

    protected override TransformerRig Stage(TransformerData data, ScenarioCase options)
    {
        TransformerData dead =
            data with { ResidualPu = [options.Number(ResidualA), options.Number(ResidualB), options.Number(ResidualC)] };
        options.Require(!(data.IsHighDelta || data.IsLowDelta) || Math.Abs(dead.ResidualPu.Sum()) < 0.01,
            "with a delta winding, residual_a, residual_b and residual_c must add up to zero");
        return options.Word(Unit) == "own" ? StageOwn(dead, options) : StageNeighbour(data, dead, options);
    }

    private static TransformerRig StageOwn(TransformerData dead, ScenarioCase options)
    {
        var rig = new TransformerRig(dead, options, isEnergised: false);
        string place = options.Word(Onto);
        string type = options.Word(TransformerFaultScenario.Type);
        Action? apply = place == "none"
            ? null
            : rig.AddInternalFault(place, type, options.Number(FaultOhms), options.Number(TransformerFaultScenario.TurnsPercent));
        rig.Start(options);
        double scatterS = options.Number(ScatterMs) / 1000;
        rig.HighBreaker.CloseAt(rig.EventS, scatterS);
        if (apply is not null)
        {
            rig.At(rig.Circuit.TimeS, $"{type} fault waits inside the zone ({place})", apply);

            // Only with every pole closed is every fault sure to have its full voltage.
            rig.InternalFaultS = rig.EventS + (2 * scatterS);
        }

        return rig;
    }

    private static TransformerRig StageNeighbour(TransformerData own, TransformerData dead, ScenarioCase options)
    {
        options.Require(options.Word(Onto) == "none", "onto applies to unit=own only");
        var rig = new TransformerRig(own, options, isEnergised: true);
        Port[] terminals = rig.Circuit.AddBus();
        Breaker breaker = rig.Circuit.Add(new Breaker(rig.HighBus, terminals, closed: false));
        rig.AddTransformer(terminals, rig.Circuit.AddBus(), dead);
        rig.Watch("neighbour's breaker", breaker);
        rig.Start(options);
        breaker.CloseAt(rig.EventS, options.Number(ScatterMs) / 1000);
        return rig;
    }
}
