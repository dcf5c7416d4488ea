using System.Globalization;
using System.Text.RegularExpressions;
using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;

namespace Relay.Replay.Tests.Line;

/// <summary>The line profile on other people's recordings, against the labels of their manifest.</summary>
[TestClass]
public sealed partial class FieldRecordTests
{
    // The manifest's inception is an automatic pick, good to about this.
    private const double PickErrorMs = 3;

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    public void SuddenFaultsStartInTimeWithTheRightType()
    {
        var runs =
            Manifest().Where(row => row["category"].Split(',')[0] is "line" or "spar" && char.IsDigit(row["inception_s"][0]))
            .Select(row => (Row: row, Result: Replay(row["path"]))).ToList();
        double[] delaysMs = [.. runs.Select(run => First(run.Result, EventKind.Start) - InceptionMs(run.Row)).Order()];
        string[] wrong = [.. runs.Where(run => run.Result.Fault?.Type != TypeOf(run.Row)).Select(run => run.Row["id"])];
        TestContext.WriteLine($"{runs.Count} faults: start after {delaysMs[0]:0.0} to {delaysMs[^1]:0.0} ms, "
            + $"median {delaysMs[runs.Count / 2]:0.0} ms; {wrong.Length} of the wrong type");

        Assert.IsGreaterThan(25, runs.Count);
        Assert.IsGreaterThan(-PickErrorMs, delaysMs[0]);
        Assert.IsLessThanOrEqualTo(20, delaysMs[^1]);
        Assert.IsLessThanOrEqualTo(3, delaysMs[runs.Count / 2]);
        Assert.IsLessThanOrEqualTo(0.05 * runs.Count, wrong.Length, string.Join(", ", wrong));
    }

    [TestMethod]
    public void SteadyLoadRaisesNothing() => Assert.IsEmpty(Replay("nofault-steady.cfg").Events);

    [TestMethod]
    public void ASlowFaultStartsWhileItGrows() =>
        Assert.IsInRange(840, 980, First(Replay("line-275kv-slow-onset.cfg"), EventKind.Start));

    [TestMethod]
    [DataRow("nofault-out-of-step.cfg", 30)]
    [DataRow("nofault-out-of-step.cfg", 100)]
    [DataRow("nofault-out-of-step.cfg", 250)]
    [DataRow("nofault-xfmr-open.cfg", 100)]
    [DataRow("hil-seriescap-insert.cfg", 265)]
    public void ARecordWithNoFaultNeverTrips(string file, int lengthKm)
    {
        Assert.IsTrue(double.IsNaN(First(Replay(file), EventKind.Trip)));
        Assert.IsTrue(double.IsNaN(First(Replay(file, $"line.length_km={lengthKm}"), EventKind.Trip)));
    }

    [TestMethod]
    [DataRow("br500-20160928-A-main", 248.56, 514.8)]
    [DataRow("br500-20160928-B-main", 248.56, 514.8)]
    [DataRow("br500-20190328-A-sel421", 367.9, 210.5)]
    public void FaultsInZone1TripBeforeTheInstalledRelayDid(string id, double lengthKm, double installedMs)
    {
        double inceptionMs = InceptionMs(Manifest().Single(row => row["id"] == id));
        foreach (string board in BoardDescription.Names)
        {
            ReplayResult result = Replay(BoardDescription.Load(board), $"{id}.cfg", [$"line.length_km={lengthKm}"]);
            Assert.IsInRange(inceptionMs - PickErrorMs, installedMs, First(result, EventKind.Trip), board);
        }
    }

    [TestMethod]
    public void TheSeparateSolversInsideFaultTripsAndItsFarBusFaultDoesNot()
    {
        string[] line = ["system.current_a=1000", "line.length_km=264", "line.r1_ohm=7.39",
            "line.x1_ohm=85.4", "line.r0_ohm=66", "line.x0_ohm=248.8"];
        ReplayResult inside = Replay("../simulated/line00.cfg", line);
        ReplayResult outside = Replay("../simulated/outside1.cfg", line);
        Assert.IsInRange(215.5, 215.5 + 30, First(inside, EventKind.Trip));
        Assert.AreEqual(119, inside.Fault!.Km!.Value, 2.64);
        Assert.IsTrue(double.IsNaN(First(outside, EventKind.Trip)));
        Assert.AreEqual(("BG", "forward"), (outside.Fault?.Type, outside.Fault?.Direction));
    }

    [TestMethod]
    public void CuttingARecordShortChangesNothingBeforeTheCut()
    {
        Record whole = RecordReader.Read(TestPaths.Shared("records/hybrid220-20200714-A.cfg"));
        var options = new ReplayOptions { Settings = SettingsReader.Read(null, ["line.length_km=250"]) };
        IReadOnlyList<RelayEvent> events = Replayer.Replay(whole, options).Events;
        int count = Array.FindIndex(whole.TimesS, timeS => timeS * 1000 >= events[0].Ms) + 1;
        var cut = new Record
        {
            Source = "cut",
            TimesS = whole.TimesS[..count],
            FrequencyHz = whole.FrequencyHz,
            Analog = [.. whole.Analog.Select(channel => new AnalogChannel
            {
                Name = channel.Name, Quantity = channel.Quantity, Phase = channel.Phase, RatedPrimary =
                    channel.RatedPrimary, Values = channel.Values[..count],
            })],
        };
        Assert.AreEqual(events[0], Replayer.Replay(cut, options).Events[0]);
    }

    private static ReplayResult Replay(string file, params string[] settings) => Replay(BoardDescription.Default, file, settings);

    private static ReplayResult Replay(BoardDescription board, string file, string[] settings) => Replayer.Replay(
        RecordReader.Read(TestPaths.Shared("records/" + file)),
        new ReplayOptions { Settings = SettingsReader.Read(null, settings), Board = board });

    private static double First(ReplayResult result, EventKind kind) =>
        result.Events.Where(raised => raised.Kind == kind).Select(raised => raised.Ms).FirstOrDefault(double.NaN);

    private static double InceptionMs(Dictionary<string, string> row) =>
        1000 * double.Parse(row["inception_s"], CultureInfo.InvariantCulture);

    private static string TypeOf(Dictionary<string, string> row) => FaultType().Match(row["event"]).Value.Replace("ABCG", "ABC");

    private static IEnumerable<Dictionary<string, string>> Manifest()
    {
        string[][] rows = [.. File.ReadLines(TestPaths.Shared("records/manifest.tsv")).Select(line => line.Split('\t'))];
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary(cell => cell.First, cell => cell.Second));
    }

    [GeneratedRegex(@"\b[ABC]{1,3}G?\b")]
    private static partial Regex FaultType();
}
