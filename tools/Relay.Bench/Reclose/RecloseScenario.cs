using Relay.Core;
using Relay.Settings;
using Relay.Settings.Line;
using Relay.Settings.Reclose;
using Relay.Simulator;
using Relay.Simulator.Reclose;

namespace Relay.Bench.Reclose;

/// <summary>An earth fault on the 400 kV line, the dead time that follows, and the reclosure.</summary>
internal sealed class RecloseScenario : ClosedLoopScenario
{
    public static readonly ScenarioOption Kind = ScenarioOption.Choice(
        "fault", ["arc", "permanent", "arc-then-permanent"], "A flashover, a lasting contact, or a flashover that ends in one.");

    public static readonly ScenarioOption Phase = ScenarioOption.Choice("phase", ["A", "B", "C"], "The faulted phase.");

    public static readonly ScenarioOption Km =
        ScenarioOption.Number("km", "km", 0, 264, 132, "How far the fault is from the relay.");

    public static readonly ScenarioOption Ohms = ScenarioOption.Number(
        "ohm", "ohm", 0, 1000, 10, "The resistance to earth, in series with any arc.");

    public static readonly ScenarioOption AngleDegrees = ScenarioOption.Number(
        "angle_deg", "deg", 0, 360, 90, "Point on the wave of the faulted voltage: 0 is its rising zero.");

    public static readonly ScenarioOption ArcNumber = ScenarioOption.Whole("arc", 1, 4, 1, "Which of the four published arcs.");

    public static readonly ScenarioOption StretchMs = ScenarioOption.Number(
        "stretch_ms", "ms", 5, 10_000, 100,
        "The secondary arc keeps its length for this long, then gains that length in each such time.");

    public static readonly ScenarioOption Quench = ScenarioOption.Number(
        "quench", "mS m", 0.01, 2, 1,
        "The conductance of a metre of arc below which it is out. 1 is nearest the published times.");

    public static readonly ScenarioOption Wander = ScenarioOption.Switch(
        "wander", false, "Loops of the arc short out at random, so that it suddenly shortens.");

    public static readonly ScenarioOption RestrikeMs = ScenarioOption.Number(
        "restrike_ms", "ms", 0, 5000, 0, "The arc strikes again this long after it first goes out; 0 is never.");

    public static readonly ScenarioOption ContactMs = ScenarioOption.Number(
        "contact_ms", "ms", 0, 5000, 110, "For arc-then-permanent: when the contact is made, after the pole opens.");

    public static readonly ScenarioOption SecondFaultMs = ScenarioOption.Number(
        "second_fault_ms", "ms", 0, 20_000, 0, "The next phase is faulted this long after the pole opens; 0 is never.");

    public static readonly ScenarioOption Reactors = ScenarioOption.Choice(
        "reactors", ["none", "unearthed", "solid", "neutral"], "50 Mvar at each end, and how their neutrals are earthed.");

    public static readonly ScenarioOption NeutralHenries = ScenarioOption.Number(
        "neutral_h", "H", 0.01, 100, 2.95,
        "For reactors=neutral. 2.95 is tuned to the line. At 60 Hz all reactors are scaled to match.");

    public static readonly ScenarioOption Transposed =
        ScenarioOption.Switch("transposed", true, "Whether the line is transposed.");

    public static readonly ScenarioOption NominalHz = ScenarioOption.Choice("frequency_hz", ["50", "60"], "Nominal frequency.");

    public static readonly ScenarioOption OffsetHz = ScenarioOption.Number(
        "offset_hz", "Hz", -5, 5, 0, "How far the system runs from nominal.");

    public static readonly ScenarioOption LoadDegrees = ScenarioOption.Number(
        "load_deg", "deg", -40, 40, 10, "How far the near source leads the far one; negative imports.");

    public static readonly ScenarioOption Vt = ScenarioOption.Choice(
        "vt", ["ideal", "cvt-passive", "cvt-active", "bus"], "Voltage transformers on the line, or ideal ones on the bus.");

    public static readonly ScenarioOption FarDelayMs = ScenarioOption.Number(
        "far_delay_ms", "ms", 0, 1000, 0, "How much later the far end trips.");

    public static readonly ScenarioOption RunMs = ScenarioOption.Number(
        "run_ms", "ms", 0, 60_000, 0, "The length of the run; 0 ends it once the outcome is plain.");

    private const double StepS = 50e-6;
    private const double SteadyS = 0.3;
    private const double ReactorOhms = 3200;
    private const double RatedHz = 50;

    public override string Name => "reclose";

    public override string Summary =>
        "An earth fault on a 400 kV line: single-pole trip, secondary arc, and reclosure or lockout.";

    public override IEnumerable<Demo> Demos =>
    [
        new("reclose", "A flashover: the pole recloses once its arc is out", new ScenarioCase(this), IsOpening: true),
        new("permanent", "A permanent fault, which must not be reclosed onto", new ScenarioCase(this).With(Kind, "permanent")),
        new("restrike", "An arc that strikes again, on a line with shunt reactors",
            new ScenarioCase(this).With(Reactors, "solid").With(RestrikeMs, 120)),
    ];

    protected override IEnumerable<ScenarioOption> OwnOptions =>
    [
        Kind, Phase, Km, Ohms, AngleDegrees, ArcNumber, StretchMs, Quench, Wander, RestrikeMs, ContactMs, SecondFaultMs,
        Reactors, NeutralHenries, Transposed, NominalHz, OffsetHz, LoadDegrees, Vt, FarDelayMs, RunMs,
    ];

    public override Rig Build(ScenarioCase options)
    {
        options.Require(
            options.IsDefault(NeutralHenries) || options.Word(Reactors) == "neutral", "neutral_h needs reactors=neutral");
        options.Require(
            options.IsDefault(ContactMs)
                || options.Word(Kind) == "arc-then-permanent", "contact_ms needs fault=arc-then-permanent");
        var circuit = new Circuit(StepS, options.Number(NominalHz) + options.Number(OffsetHz));
        TwoSourceSystem system = options.IsOn(Transposed) ? TwoSourceSystem.Line400 : TwoSourceSystem.Line400Untransposed;
        SwitchedLine line = (system with { LoadAngleDegrees = options.Number(LoadDegrees) })
            .AddTo(circuit, options.Number(Km) / system.Line.LengthKm).Line;
        AddReactors(circuit, line, options);

        var rig = new RecloseRig(circuit, line, options);
        rig.Connect(Channel.Va, options.Word(Vt) switch
        {
            "ideal" => Voltmeter.On(circuit, line.NearEnd),
            "bus" => Voltmeter.On(circuit, line.NearBus),
            string cvt => line.NearEnd.Select(phase =>
                circuit.Add(new CapacitorVoltageTransformer(phase, options.Number(NominalHz), cvt == "cvt-active")).Output),
        });
        rig.Connect(Channel.Ia, line.NearBreakers[0].Currents);
        SetRelay(rig.Settings, line.Data, options.Number(NominalHz));
        circuit.Start(SteadyS - (2 * StepS));
        rig.BeginFault(SteadyS);
        return rig;
    }

    private static void AddReactors(Circuit circuit, SwitchedLine line, ScenarioCase options)
    {
        if (options.Word(Reactors) == "none")
        {
            return;
        }

        // The same share of the line's charging current is compensated at either frequency.
        double scale = Math.Pow(RatedHz / options.Number(NominalHz), 2);
        double neutralHenries = options.Word(Reactors) switch
        {
            "solid" => 0,
            "unearthed" => double.PositiveInfinity,
            _ => options.Number(NeutralHenries),
        };
        foreach (Port[] end in new[] { line.NearEnd, line.FarEnd })
        {
            circuit.Add(new ShuntReactor(end, scale * ReactorOhms / (Math.Tau * RatedHz), scale * neutralHenries));
        }
    }

    private static void SetRelay(SettingValues settings, LineData line, double nominalHz)
    {
        SequenceImpedance ohms = line.Impedance(nominalHz);
        SystemSettings.SetNominalHz(settings, ohms.FrequencyHz)
            .Set(SystemSettings.VoltageKv, line.VoltageKv)
            .Set(SystemSettings.CurrentAmps, line.RatedAmps)
            .Set(LineSettings.LengthKm, line.LengthKm)
            .Set(LineSettings.R1Ohm, ohms.Positive.Real)
            .Set(LineSettings.X1Ohm, ohms.Positive.Imaginary)
            .Set(LineSettings.R0Ohm, ohms.Zero.Real)
            .Set(LineSettings.X0Ohm, ohms.Zero.Imaginary)
            .TrySet(RecloseSettings.Mode.Key, "adaptive");
    }
}
