using Relay.Bench.Lines;
using Relay.Core;
using Relay.Core.Line;

namespace Relay.Bench.Tests.Lines;

/// <summary>The suite must catch a bad relay, and its cases must be what they say.</summary>
[TestClass]
public sealed class LineScoringTests
{
    [TestMethod]
    [DataRow("fault=AG", Phases.A, Phases.A, false)]
    [DataRow("fault=AG", Phases.B, Phases.B, true)]
    [DataRow("fault=AG", Phases.All, Phases.All, true)]
    [DataRow("fault=AG", Phases.A, Phases.All, true)]
    [DataRow("fault=AG single_pole=off", Phases.A, Phases.A, true)]
    [DataRow("fault=ABG", Phases.A, Phases.A, true)]
    [DataRow("fault=AB", Phases.All, Phases.All, false)]
    [DataRow("fault=AG spreads_to=B spread_ms=10", Phases.A, Phases.All, false)]
    [DataRow("fault=AG spreads_to=B spread_ms=10", Phases.A, Phases.A, true)]
    [DataRow("fault=AG spreads_to=B spread_ms=60", Phases.A, Phases.All, true)]
    [DataRow("fault=AG system=double-circuit cross_to=BG", Phases.All, Phases.All, false)]
    [DataRow("fault=AG system=double-circuit cross_to=BG", Phases.B, Phases.B, true)]
    public void PolesAreJudgedByTheFault(string options, int firstPoles, int laterPoles, bool isWrong) =>
        Assert.AreEqual(isWrong, Judge(options, ms => ms >= 125 ? laterPoles : ms >= 105 ? firstPoles : 0).HasWrongPoles);

    [TestMethod]
    public void TripTimeRunsFromTheFaultUntilItsPolesAreTripped()
    {
        Assert.AreEqual(4.75, Judge("fault=AG", ms => ms >= 105 ? Phases.A : 0).TripMs, 0.1);
        Assert.AreEqual(double.PositiveInfinity, Judge("fault=AG", ms => ms >= 105 ? Phases.B : 0).TripMs);
        Assert.IsTrue(Judge("fault=AG", ms => ms >= 99 ? Phases.A : 0).TrippedEarly);
    }

    [TestMethod]
    [DataRow(LineElement.IncrementalDistance, true)]
    [DataRow(LineElement.SwitchOntoFault, true)]
    [DataRow(LineElement.Zone2, false)]
    [DataRow(LineElement.DirectionalEarthFault, false)]
    public void OnlyTheBackupElementsCountAsDelayed(int element, bool isInstantaneous) =>
        Assert.AreEqual(isInstantaneous, Judge("place=far-bus", ms => ms >= 150 ? Phases.All : 0, element).TrippedAtOnce);

    [TestMethod]
    public void ARelayThatAlwaysTripsFailsEveryCase()
    {
        SuiteResult result = new LineSuite()
            .Run(new Sweep(LineCases.Groups.Count) { Relay = ScriptedEngine.Relay(ms => ms >= 250 ? Phases.All : 0) });

        Assert.IsFalse(result.MeetsTargets);
        Assert.HasCount(LineCases.Groups.Count, result.Failures);
    }

    [TestMethod]
    public void TheCtGroupReallySaturatesItsCts()
    {
        ScenarioCase[] cases = [.. new Sweep(600) { Groups = ["ct-saturation"] }.Deal(LineCases.Groups)
            .Select(dealt => dealt.Case.With(LineScenario.AtMs, 20).With(LineScenario.RunMs, 90))];

        Assert.IsGreaterThan(cases.Length / 2, cases.Count(options =>
            Currents(options).Zip(Currents(options.With(LineScenario.CtSaturationAmps, 0).With(LineScenario.CtRemanence, 0)))
                .Any(pair => Math.Abs(pair.First - pair.Second) > 500)));

        static IEnumerable<float> Currents(ScenarioCase options) => options.Scenario
            .Run(options, ScriptedEngine.Relay(_ => 0)).Records[""].Analog.Skip(Channel.Ia).SelectMany(channel => channel.Values);
    }

    [TestMethod]
    [DataRow(1.0, 2.5, true)]
    [DataRow(1.0, 1.9, false)]
    [DataRow(1.0, 0.1, false)]
    [DataRow(0.0, 1.0, true)]
    public void ThePublishedDetectorHasThePublishedThresholds(double volts, double amps, bool fires)
    {
        var detector = new PublishedPowerDetector();
        for (int sample = 1; sample <= 600; sample++)
        {
            (double v, double i) = sample > 300 ? (volts, amps) : (1, 1);
            detector.Add(sample * 100e-6, [v, v, v, i, i, i]);
        }

        // A step of 150 % moves the mean by 15 % in its first millisecond, and one of 90 % by only 9 %.
        Assert.AreEqual(fires, detector.DetectionsS.Count > 0);
        Assert.IsTrue(!fires || detector.DetectionsS[0] is > 0.0305 and < 0.0325);
    }

    /// <summary>The fault comes within a few milliseconds of 100 ms.</summary>
    private static LineOutcome Judge(string assignments, Func<double, int> outputsAt, int element = LineElement.Zone1)
    {
        ScenarioCase options = ScenarioReader.Read("line-fault", [.. assignments.Split(' '), "at_ms=98", "run_ms=200"]);
        (LineRig rig, Hal.Virtual.VirtualBoard board) = new Sweep(1)
            .Simulate<LineRig>(options, ScriptedEngine.Relay(outputsAt, element));
        return new LineOutcome("test", options, rig, board);
    }
}
