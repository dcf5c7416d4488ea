using Relay.Bench.Lines;
using Relay.Hal.Virtual;

namespace Relay.Bench.Tests.Lines;

/// <summary>Kinds of fault that are too rare in the quick suite, each at several points on the wave.</summary>
[TestClass]
public sealed class HardCaseTests
{
    private const string DoubleCircuit = "system=double-circuit ";
    private const string ActiveCvt = DoubleCircuit + "place=far-bus vt=cvt-active ";

    [TestMethod]
    [DataRow(ActiveCvt + "fault=ABC ohm=0.5 load_deg=4 sir=3.7 far_sir=5 damping=0.3")]
    [DataRow(ActiveCvt + "fault=BCG ohm=0 load_deg=-6 sir=4.35 far_sir=3.35")]
    [DataRow(ActiveCvt + "fault=ABC ohm=0 frequency_hz=60 load_deg=21 sir=2.6 far_sir=1.8")]
    [DataRow("fault=CAG place=far-bus ohm=0 frequency_hz=60 offset_hz=1.7 load_deg=18 ct_saturation_a=3000 ct_remanence=0.53")]
    [DataRow("fault=AG place=far-bus ohm=0 load_deg=-24 damping=0.3 ct_saturation_a=3108 ct_remanence=-0.17")]
    [DataRow(DoubleCircuit + "fault=ABG place=far-bus ohm=0 frequency_hz=60 offset_hz=-2 load_deg=-19 sir=0.186 far_sir=0.229 "
        + "damping=0.3 vt_side=bus ct_saturation_a=3000 ct_remanence=-0.13")]
    [DataRow(DoubleCircuit + "place=parallel position=10 ohm=0")]
    [DataRow(DoubleCircuit + "place=parallel position=90 ohm=0 fault=BCG")]
    public void AFaultOutsideNeverTrips(string words)
    {
        foreach (LineOutcome outcome in AlongTheWave(words + " clear_ms=100"))
        {
            Assert.IsFalse(outcome.Tripped, $"{outcome.DescribeTrips()}: {outcome.Case.Command}");
        }
    }

    [TestMethod]
    [DataRow("fault=AB position=65 ohm=0 sir=5")]
    [DataRow(DoubleCircuit + "fault=BG cross_to=A position=68 ohm=5")]
    [DataRow(DoubleCircuit + "fault=BG cross_to=CG position=68 ohm=5 sir=2")]
    [DataRow(DoubleCircuit + "fault=BG cross_to=BG position=62 ohm=9 sir=1.4")]
    [DataRow("system=9-bus position=59 ohm=10 spreads_to=BC spread_ms=13")]
    [DataRow("system=400kv-untransposed fault=CAG position=34 ohm=8 dead_line=on frequency_hz=60 sir=1.1")]
    public void AFaultInReachTripsInTime(string words)
    {
        foreach (LineOutcome outcome in AlongTheWave(words))
        {
            Assert.IsTrue(
                outcome.TripMs <= LineOutcome.SlowestTripMs && !outcome.HasWrongPoles,
                $"{outcome.DescribeTrips()}: {outcome.Case.Command}");
        }
    }

    private static IEnumerable<LineOutcome> AlongTheWave(string words) => Enumerable.Range(0, 12).Select(step =>
    {
        ScenarioCase options = ScenarioReader.Read("line-fault", [.. words.Split(' '), $"angle_deg={step * 30}"]);
        (LineRig rig, VirtualBoard board) = new Sweep(1).Simulate<LineRig>(options);
        return new LineOutcome("", options, rig, board);
    });
}
