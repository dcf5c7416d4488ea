using Relay.Simulator;

namespace Relay.Bench.Transformer;

/// <summary>A fault on either bus, cleared by other protection. The voltage's return brings recovery inrush.</summary>
internal sealed class ThroughFaultScenario : TransformerScenario
{
    public static readonly ScenarioOption Bus = ScenarioOption.Choice("bus", ["lv", "hv"], "The bus that is faulted.");

    public static readonly ScenarioOption ClearMs =
        ScenarioOption.Number("clear_ms", "ms", 10, 60_000, 150, "How long the fault lasts.");

    public static readonly ScenarioOption EvolveMs = ScenarioOption.Number(
        "evolve_ms", "ms", 0, 60_000, 0, "When a fault follows at the low-side terminals; 0 is never.");

    public static readonly ScenarioOption EvolveType =
        ScenarioOption.Choice("evolve_fault", FaultTypes, "The phases of that fault.");

    public override string Name => "transformer-through";

    public override string Summary => "A fault outside the zone, with CT saturation and recovery inrush.";

    public override IEnumerable<Demo> Demos =>
        [new("through-fault", "A through fault saturates a transformer's CTs", new ScenarioCase(this).With(LowCtPu, 8))];

    protected override IEnumerable<ScenarioOption> EventOptions =>
        [Bus, TransformerFaultScenario.Type, FaultOhms, ClearMs, EvolveMs, EvolveType];

    protected override TransformerRig Stage(TransformerData data, ScenarioCase options)
    {
        var rig = new TransformerRig(data, options, isEnergised: true);
        string type = options.Word(TransformerFaultScenario.Type);
        Fault fault =
            rig.Circuit.Add(Fault.OfType(type, options.Word(Bus) == "hv" ? rig.HighBus : rig.LowBus, options.Number(FaultOhms)));
        Action? evolve = options.Number(EvolveMs) > 0
            ? rig.AddInternalFault("lv", options.Word(EvolveType), options.Number(FaultOhms), 0) : null;
        rig.Start(options);
        rig.At(rig.EventS, $"{type} fault on the {options.Word(Bus)} bus, outside the zone", fault.Apply);
        rig.At(rig.EventS + (options.Number(ClearMs) / 1000), "other protection clears it", fault.Clear);
        if (evolve is not null)
        {
            rig.InternalFaultS = rig.EventS + (options.Number(EvolveMs) / 1000);
            rig.At(rig.InternalFaultS.Value, $"{options.Word(EvolveType)} fault inside the zone (lv)", evolve);
        }

        return rig;
    }
}
