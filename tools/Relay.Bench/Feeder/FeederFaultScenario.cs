using Relay.Simulator;

namespace Relay.Bench.Feeder;

/// <summary>A short circuit on the 13-node feeder, for the overcurrent stages.</summary>
internal sealed class FeederFaultScenario : FeederScenario
{
    public static readonly ScenarioOption Kind = ScenarioOption.Choice(
        "fault", ["earth", "phases", "all"], "One phase to earth, that phase to the next, or all three.");

    public static readonly ScenarioOption Ohms = ScenarioOption.Number("ohm", "ohm", 0, 1000, 0.1, "The fault's resistance.");

    public override string Name => "feeder-fault";

    public override string Summary => "A short circuit on the IEEE 13-node feeder, cleared by overcurrent.";

    protected override IEnumerable<ScenarioOption> EventOptions => [Kind, Ohms];

    protected override void Stage(FeederRig rig, ScenarioCase options)
    {
        string kind = options.Word(Kind);
        options.Require(
            kind == "earth" || PhasesAt(options).Length == 3, $"fault={kind} needs a node with three phases, such as 632");
        char phase = PhaseOf(options);
        string node = options.Word(Node);
        Port[] paths = kind switch
        {
            "earth" => [rig.Network.Node(node, phase)],
            "phases" => [rig.Network.Node(node, phase) - rig.Network.Node(node, phase == 'C' ? 'A' : (char)(phase + 1))],
            _ => rig.Network.Bus(node),
        };
        foreach (Port path in paths)
        {
            rig.Circuit.At(rig.EventS, rig.Circuit.Add(new Switch(path, ohms: options.Number(Ohms))).Close);
        }

        rig.Note(rig.EventS, $"short circuit at node {node}");
    }
}
