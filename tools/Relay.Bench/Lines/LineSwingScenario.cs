namespace Relay.Bench.Lines;

/// <summary>The source behind the relay swings, or slips poles.</summary>
internal sealed class LineSwingScenario : LineScenario
{
    public static readonly ScenarioOption Kind = ScenarioOption.Choice(
        "kind", ["swing", "slip"], "A stable swing, or loss of synchronism.");

    public static readonly ScenarioOption RateHz = ScenarioOption.Number(
        "rate_hz", "Hz", 0.1, 10, 1, "The frequency of the swing, or of the slip once it has built up.");

    public static readonly ScenarioOption SwingDegrees = ScenarioOption.Number(
        "swing_deg", "deg", -180, 180, 45, "How far a swing goes, first this way. For a slip only its sign counts.");

    private const double BuildUpS = 0.3;

    public override string Name => "line-swing";

    public override string Summary => "A power swing, or loss of synchronism.";

    public override IEnumerable<Demo> Demos =>
        [new("swing", "The two ends fall out of step", new ScenarioCase(this).With(Kind, "slip"))];

    protected override IEnumerable<ScenarioOption> EventOptions => [Kind, RateHz, SwingDegrees];

    protected override void Stage(LineRig rig, ScenarioCase options)
    {
        double rateHz = options.Number(RateHz);
        double swingRad = double.DegreesToRadians(options.Number(SwingDegrees));
        bool slips = options.Word(Kind) == "slip";
        rig.NearEmf.AngleShiftRad = timeS => Angle(Math.Max(timeS - rig.SteadyUntilS, 0));
        rig.Start();

        // A slip is watched through its second pass, when the first has left the relay's memories stale.
        rig.Announce(
            rig.SteadyUntilS,
            slips
                ? $"the near source starts to slip, to {rateHz} Hz"
                : $"a swing of {options.Word(SwingDegrees)} degrees at {rateHz} Hz",
            slips ? BuildUpS + (2 / rateHz) : Math.Max(1.2 / rateHz, 1));

        double Angle(double sinceS) => slips
            ? Math.CopySign(Math.Tau * rateHz, swingRad)
                * (sinceS < BuildUpS ? sinceS * sinceS / (2 * BuildUpS) : sinceS - (BuildUpS / 2))
            : swingRad * Math.Sin(Math.Tau * rateHz * sinceS);
    }
}
