using Relay.Simulator;

namespace Relay.Bench.Transformer;

/// <summary>The source's voltage rises, and may jump in phase, so that the core saturates in both half-cycles.</summary>
internal sealed class OverexcitationScenario : TransformerScenario
{
    public static readonly ScenarioOption VoltagePu =
        ScenarioOption.Number("voltage_pu", "pu", 0.1, 1.6, 1.35, "The voltage reached.");

    public static readonly ScenarioOption RampMs =
        ScenarioOption.Number("ramp_ms", "ms", 0, 60_000, 50, "How long it takes; 0 is a step.");

    public static readonly ScenarioOption JumpDegrees =
        ScenarioOption.Number("jump_deg", "deg", -90, 90, 0, "A step in phase at the start.");

    public override string Name => "transformer-overexcite";

    public override string Summary => "Overvoltage saturates a healthy transformer.";

    protected override IEnumerable<ScenarioOption> EventOptions => [VoltagePu, RampMs, JumpDegrees];

    protected override TransformerRig Stage(TransformerData data, ScenarioCase options)
    {
        var rig = new TransformerRig(data, options, isEnergised: true);
        rig.Start(options);
        double rise = options.Number(VoltagePu) - 1;
        double rampS = Math.Max(options.Number(RampMs) / 1000, TransformerRig.StepS);
        double jumpRad = double.DegreesToRadians(options.Number(JumpDegrees));
        rig.Emf.Scale = timeS => 1 + (rise * Math.Clamp((timeS - rig.EventS) / rampS, 0, 1));
        rig.Emf.AngleShiftRad = timeS => timeS < rig.EventS ? 0 : jumpRad;
        rig.Note(rig.EventS, $"the voltage moves to {options.Word(VoltagePu)} pu");
        return rig;
    }
}
