using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Settings;
using Relay.Settings.Transformer;
using Relay.Tests;

namespace Relay.Replay.Tests.Transformer;

/// <summary>The transformer profile on public recordings, and on those of a separate solver.</summary>
[TestClass]
public sealed class TransformerRecordTests
{
    [TestMethod]
    [DataRow("records/xfmr-inrush-relay.cfg", false, 584)]
    [DataRow("records/simxfmr-2w-inrush.cfg", false, 1001)]
    [DataRow("records/simxfmr-2w-external.cfg", false, 1898)]
    [DataRow("simulated/inrush1.cfg", false, 201)]
    [DataRow("simulated/inrush1.cfg", true, 201)]
    public void InrushIsReportedAndDoesNotTrip(string file, bool hasNameplate, double atMs)
    {
        ReplayResult result = Replay(file, hasNameplate);
        Assert.IsInRange(atMs, atMs + 35, result.Events.First(raised => raised.Kind == EventKind.Inrush).Ms);
        Assert.IsEmpty(Trips(result));
    }

    [TestMethod]
    [DataRow("records/xfmr-through-fault-relay.cfg", false)]
    [DataRow("records/simxfmr-2w-external.cfg", false)]
    [DataRow("records/nofault-xfmr-open.cfg", false)]
    [DataRow("simulated/through1.cfg", false)]
    [DataRow("simulated/through1.cfg", true)]
    public void NothingOutsideTheZoneTrips(string file, bool hasNameplate)
    {
        ReplayResult result = Replay(file, hasNameplate);
        Assert.IsEmpty(Trips(result));
        Assert.IsNull(result.Fault);
        Assert.DoesNotContain("cannot be compared", string.Join(' ', result.Warnings));
    }

    [TestMethod]
    [DataRow("records/simxfmr-2w-internal-A.cfg", false, 1000, "AG")]
    [DataRow("simulated/internal0.cfg", false, 200, "BG")]
    [DataRow("simulated/internal0.cfg", true, 200, "BG")]
    public void AnInternalFaultTripsInAQuarterCycle(string file, bool hasNameplate, double atMs, string type)
    {
        ReplayResult result = Replay(file, hasNameplate);
        Assert.IsInRange(atMs, atMs + 5, Trips(result).First().Ms);
        Assert.AreEqual(type, result.Fault?.Type);
    }

    [TestMethod]
    public void AFaultWithClippedCrestsTripsWithoutTheIncrementalElement()
    {
        ReplayResult result =
            Replay("records/simxfmr-2w-internal-A.cfg", false, new SettingValues().Set(TransformerSettings.IncrementalPu, 0));
        Assert.IsInRange(1000, 1080, Trips(result).First().Ms);
    }

    private static IEnumerable<RelayEvent> Trips(ReplayResult result) =>
        result.Events.Where(raised => raised.Kind == EventKind.Trip);

    private static ReplayResult Replay(string file, bool hasNameplate, SettingValues? settings = null)
    {
        settings = (settings ?? new SettingValues()).Set(SystemSettings.Profile, (int)Profile.Transformer);
        if (hasNameplate)
        {
            settings.Set(TransformerSettings.Mva, 300).Set(TransformerSettings.HighKv, 220).Set(TransformerSettings.LowKv, 132)
                .TrySet(TransformerSettings.VectorGroup.Key, "YNyn0");
        }

        return Replayer.Replay(RecordReader.Read(TestPaths.Shared(file)), new ReplayOptions { Settings = settings });
    }
}
