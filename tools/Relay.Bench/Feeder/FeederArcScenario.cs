using Relay.Simulator.Feeder;

namespace Relay.Bench.Feeder;

/// <summary>A conductor of the 13-node feeder falls on poorly conducting ground.</summary>
internal sealed class FeederArcScenario : FeederScenario
{
    public static readonly ScenarioOption Amps = ScenarioOption.Number(
        "amps", "A", 0.1, 500, 10, "The fault's peak current. 10 A is the published model, of 200 to 300 ohm.");

    public static readonly ScenarioOption Arc = ScenarioOption.Choice(
        "arc", ["uneven", "even"], "uneven is the published model; even has like half cycles, builds up and then wanders.");

    private const double BuildUpS = 0.3;

    public override string Name => "feeder-hif";

    public override string Summary => "A high-impedance fault on the IEEE 13-node feeder.";

    public override IEnumerable<Demo> Demos =>
        [new("hif", "A fallen conductor draws 10 A beside 600 A of load",
            new ScenarioCase(this).With(Node, "633").With(Phase, "C"))];

    protected override IEnumerable<ScenarioOption> EventOptions => [Amps, Arc];

    protected override void Stage(FeederRig rig, ScenarioCase options)
    {
        char phase = PhaseOf(options);
        Simulator.Port port = rig.Network.Node(options.Word(Node), phase);
        double volts = Ieee13Feeder.PhaseVolts;
        double ohms = 2500 / options.Number(Amps);
        var wander = new Wander(0.2, BuildUpS, rig.Random);
        rig.Circuit.Add(options.Word(Arc) == "uneven"
            ? new DiodeArc(port, volts / 2, volts / 4, ohms, rig.Random)
            {
                VoltsSpread = 0.1,
                OhmsSpread = 0.2,
                Strength = timeS => timeS < rig.EventS ? 0 : 1,
            }
            : new DiodeArc(port, volts * 3 / 8, volts * 3 / 8, ohms, rig.Random)
            {
                Strength = timeS =>
                    timeS < rig.EventS ? 0 : (1 - Math.Exp((rig.EventS - timeS) / BuildUpS)) * Math.Exp(wander.At(timeS)),
            });
        rig.FaultedPhase = 1 << (phase - 'A');
        rig.Note(
            rig.EventS, $"phase {phase} falls to the ground at node {options.Word(Node)}, drawing {options.Word(Amps)} A peak");
    }
}
