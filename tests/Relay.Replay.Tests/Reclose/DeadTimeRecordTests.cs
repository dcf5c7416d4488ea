using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Settings;
using Relay.Tests;

namespace Relay.Replay.Tests.Reclose;

/// <summary>Recorded dead times, from the field and from a separate solver, with no line settings.</summary>
[TestClass]
public sealed class DeadTimeRecordTests
{
    private const string Strathmore = "records/spar-275kv-strathmore";
    private const string StrathmoreMap = "va=#9,vb=#10,vc=#11,ia=#1,ib=#2,ic=#3";
    private const string Restrikes = "records/spar-cn-restrikes";
    private const string RestrikesMap = "va=#5,vb=#6,vc=#7,ia=#13,ib=#14,ic=#15";
    private const double LastRestrikeMs = 865;

    [TestMethod]
    [DataRow("esp32s3-ad7606")]
    [DataRow("esp32s3-onchip")]
    public void StrathmoresArcIsSeenOutSecondsBeforeItsOwnSchemeClosed(string board)
    {
        ReplayResult result = Replay(Read(Strathmore), StrathmoreMap, board);
        Assert.IsInRange(1320, 1370, Times(result, EventKind.ArcExtinct).Single());
        Assert.IsInRange(1520, 1570, Times(result, EventKind.Close).Single());
        Assert.IsEmpty(Times(result, EventKind.FaultPermanent));
        Assert.IsEmpty(Times(result, EventKind.Lockout));
    }

    [TestMethod]
    public void WithReclosingOffTheArcIsReportedAndNothingCloses()
    {
        ReplayResult result = Replay(Read(Strathmore), StrathmoreMap, settings: "reclose.mode=off");
        Assert.HasCount(1, Times(result, EventKind.ArcExtinct));
        Assert.IsEmpty(Times(result, EventKind.Close));
    }

    [TestMethod]
    [DataRow("esp32s3-ad7606")]
    [DataRow("esp32s3-onchip")]
    public void AnArcThatPersistsIsNeverCalledOut(string board)
    {
        ReplayResult result = Replay(Read("records/spar-330kv-arc-persists"), board: board);
        Assert.IsNotEmpty(Times(result, EventKind.FaultTransient));
        Assert.IsEmpty(Times(result, EventKind.ArcExtinct));
        Assert.IsEmpty(Times(result, EventKind.Close));
    }

    [TestMethod]
    [DataRow("default", false)]
    [DataRow("90", false)]
    [DataRow("80", true)]
    public void OnlyALongEnoughDeionisingTimeRidesOutRestrikes(string deioniseMs, bool closesEarly)
    {
        ReplayResult result = Replay(Read(Restrikes), RestrikesMap, settings: "reclose.deionise_ms=" + deioniseMs);
        Assert.AreEqual(closesEarly, Times(result, EventKind.Close).Any(ms => ms < LastRestrikeMs));
    }

    [TestMethod]
    public void AStretchWithoutWaveformIsNoQuietTime() => Assert.IsEmpty(
        Times(Replay(Read("records/spar-220kv-failed-ygz"), "va=#1,vb=#2,vc=#3,ia=#45,ib=#46,ic=#47"), EventKind.Close));

    [TestMethod]
    [DataRow("arc0", 1, 395.65, 10)]
    [DataRow("arc7", 1, 395.45, 10)]
    [DataRow("arc0", 10, 395.65, 20)]
    [DataRow("arc7", 12, 395.45, 20)]
    public void ASeparateSolversArcIsSeenOut(string name, int keptOneIn, double outMs, double withinMs)
    {
        ReplayResult result = Replay(Thinned(Read("simulated/" + name), keptOneIn));
        Assert.IsInRange(outMs, outMs + withinMs, Times(result, EventKind.ArcExtinct).Single());
        Assert.HasCount(1, Times(result, EventKind.Close));
        Assert.IsEmpty(Times(result, EventKind.FaultPermanent));
    }

    [TestMethod]
    [DataRow("esp32s3-ad7606")]
    [DataRow("esp32s3-onchip")]
    public void ASeparateSolversPermanentFaultIsCalledWithin100Ms(string board)
    {
        ReplayResult result = Replay(Read("simulated/permanent0"), board: board);
        Assert.IsInRange(264.45, 364.45, Times(result, EventKind.FaultPermanent).Single());
        Assert.HasCount(1, Times(result, EventKind.Lockout));
        Assert.IsEmpty(Times(result, EventKind.Close));
    }

    [TestMethod]
    public void TooLowARateIsReportedAndNoExtinctionIsClaimed()
    {
        ReplayResult result = Replay(Thinned(Read("simulated/arc0"), 20));
        Assert.Contains(warning => warning.Contains("500 Hz is too low", StringComparison.Ordinal), result.Warnings);
        Assert.IsEmpty(Times(result, EventKind.ArcExtinct));
        Assert.IsEmpty(Times(result, EventKind.Close));
    }

    [TestMethod]
    public void BusSideVtsAreReportedAndNoExtinctionIsClaimed()
    {
        // The bus keeps its voltage when the pole opens.
        Record record = Read("simulated/arc0");
        float[] open = record.Analog[0].Values;
        for (int sample = 2644; sample < open.Length; sample++)
        {
            open[sample] = -record.Analog[1].Values[sample] - record.Analog[2].Values[sample];
        }

        ReplayResult result = Replay(record);
        Assert.Contains(warning => warning.Contains("bus side", StringComparison.Ordinal), result.Warnings);
        Assert.IsEmpty(Times(result, EventKind.ArcExtinct));
        Assert.IsEmpty(Times(result, EventKind.Close));
    }

    private static Record Read(string name) => RecordReader.Read(TestPaths.Shared(name + ".cfg"));

    private static Record Thinned(Record record, int keptOneIn) => new()
    {
        Source = record.Source,
        FrequencyHz = record.FrequencyHz,
        TimesS = [.. record.TimesS.Where((_, sample) => sample % keptOneIn == 0)],
        Analog = [.. record.Analog.Select(channel => new AnalogChannel
        {
            Name = channel.Name,
            Quantity = channel.Quantity,
            Values = [.. channel.Values.Where((_, sample) => sample % keptOneIn == 0)],
        })],
    };

    private static ReplayResult Replay(
        Record record, string? map = null, string board = "esp32s3-ad7606", params string[] settings)
    {
        var values = new SettingValues();
        foreach (string[] pair in settings.Prepend("reclose.mode=adaptive").Select(setting => setting.Split('=')))
        {
            Assert.IsNull(values.TrySet(pair[0], pair[1]));
        }

        return Replayer.Replay(record, new ReplayOptions { Settings = values, Map = map, Board = BoardDescription.Load(board) });
    }

    private static double[] Times(ReplayResult result, EventKind kind) =>
        [.. result.Events.Where(raised => raised.Kind == kind).Select(raised => raised.Ms)];
}
