using Relay.Simulator;

namespace Relay.Bench.Lines;

/// <summary>Switching on a healthy system, none of which may trip the line.</summary>
internal sealed class LineSwitchingScenario : LineScenario
{
    public static readonly ScenarioOption Action = ScenarioOption.Choice(
        "switch",
        [
            "capacitor-on", "capacitor-off", "load-on", "load-off", "energise", "line-close", "line-open", "parallel-close",
            "parallel-open", "nothing",
        ],
        "What is switched. energise closes one end of the dead line; line-close closes its second end.");

    public static readonly ScenarioOption End = ScenarioOption.Choice("end", ["near", "far"], "Which end it is switched at.");

    public static readonly ScenarioOption Mva = ScenarioOption.Number(
        "mva", "MVA", 1, 2000, 100, "The size of the load or capacitor.");

    public static readonly ScenarioOption AngleDegrees = ScenarioOption.Number(
        "angle_deg", "deg", 0, 360, 90, "Point on the wave of phase A: 0 is its rising zero.");

    public static readonly ScenarioOption ScatterMs = ScenarioOption.Number(
        "scatter_ms", "ms", 0, 10, 1, "The time between one pole's closing and the next's.");

    /// <summary>Longer than a zone 2 delay, in case the switching leaves the load inside that zone.</summary>
    private const double WatchS = 0.5;

    public override string Name => "line-switching";

    public override string Summary => "A load, a capacitor bank, the line itself or its parallel circuit is switched.";

    public override IEnumerable<Demo> Demos =>
        [new("capacitor", "A capacitor bank is switched in behind the relay", new ScenarioCase(this))];

    protected override IEnumerable<ScenarioOption> EventOptions => [Action, End, Mva, AngleDegrees, ScatterMs];

    protected override void Stage(LineRig rig, ScenarioCase options)
    {
        string action = options.Word(Action);
        bool closes = action is "capacitor-on" or "load-on" or "energise" or "line-close" or "parallel-close";
        Breaker? breaker = BreakerFor(rig, options);
        if (closes)
        {
            breaker!.BeginOpen();
        }

        rig.Start();
        double timeS = rig.Circuit.TimeOfAngle(rig.Line.NearBus[0], options.Number(AngleDegrees), rig.SteadyUntilS);
        if (closes)
        {
            breaker!.CloseAt(timeS, options.Number(ScatterMs) / 1000);
        }
        else
        {
            breaker?.OpenAt(timeS);
        }

        rig.Announce(timeS, breaker is null ? "nothing is switched" : $"{action} at the {options.Word(End)} end", WatchS);
    }

    private static Breaker? BreakerFor(LineRig rig, ScenarioCase options)
    {
        bool isNear = options.Word(End) == "near";
        Breaker[] breakers = isNear ? rig.Line.NearBreakers : rig.Line.FarBreakers;
        switch (options.Word(Action).Split('-')[0])
        {
            case "nothing":
                return null;
            case "energise":
                rig.Breakers.ForEach(breaker => breaker.BeginOpen());
                return breakers[0];
            case "line":
                return breakers[0];
            case "parallel":
                options.Require(breakers.Length > 1, "the parallel circuit needs system=double-circuit");
                return breakers[1];
            default:
                return AddShunt(rig, isNear ? rig.Line.NearBus : rig.Line.FarBus, options);
        }
    }

    /// <summary>A load has a power factor of 0.9, and a capacitor bank a small damped inrush reactor.</summary>
    private static Breaker AddShunt(LineRig rig, Port[] bus, ScenarioCase options)
    {
        const double PowerFactor = 0.9;
        const double ReactorShare = 0.002;
        const double CapacitorLossShare = 0.001;
        double ohms = Math.Pow(rig.Line.Data.VoltageKv, 2) / options.Number(Mva);
        double omega = Math.Tau * NominalHzOf(options);
        Port[] shunt = rig.Circuit.AddBus();
        foreach (Port phase in shunt)
        {
            rig.Circuit.Add(options.Word(Action).StartsWith("load", StringComparison.Ordinal)
                ? new Branch(phase, PowerFactor * ohms, Math.Sin(Math.Acos(PowerFactor)) * ohms / omega)
                : new Branch(phase, CapacitorLossShare * ohms, ReactorShare * ohms / omega, 1 / (ohms * omega)));
        }

        return rig.Circuit.Add(new Breaker(bus, shunt));
    }
}
