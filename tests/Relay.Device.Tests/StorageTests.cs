using System.Text;
using Relay.Core;
using Relay.Hal.Simulated;
using Relay.Records;

namespace Relay.Device.Tests;

[TestClass]
public sealed class StorageTests
{
    private const string SlotA = "relay-settings-a.bin";
    private const string SlotB = "relay-settings-b.bin";

    private static readonly string[] Old = ["system.profile feeder", "system.current_a 400"];
    private static readonly string[] New = ["system.profile feeder", "system.voltage_kv 11", "system.current_a 600"];

    [TestMethod]
    [DataRow(null)]
    [DataRow(SlotA)]
    [DataRow(SlotB)]
    public void PowerLostAtEveryByteLeavesTheOldOrTheNewSettingsWhole(string? rottenSlot)
    {
        string[] expected = [new Bench(Holding(Old)).Given(), new Bench(Holding(New)).Given()];
        var outcomes = new List<int>();
        for (int steps = 0; ; steps++)
        {
            MemoryStore store = Holding(Old);
            var bench = new Bench(store, isStockImage: true);
            if (rottenSlot is not null)
            {
                // The copy rots, and the power fails again while it is being mended.
                store.Write(rottenSlot, [1, 2, 3]);
                store.StepsLeft = 9;
                bench = new Bench(store, isStockImage: true);
            }

            store.StepsLeft = steps;
            bool wasAccepted = TryApply(bench, New);
            bool isFinished = store.StepsLeft > 0;
            bool isTorn = !store.Read(SlotA).AsSpan().SequenceEqual(store.Read(SlotB));
            store.StepsLeft = int.MaxValue;

            var restarted = new Bench(store);
            outcomes.Add(Array.IndexOf(expected, restarted.Given()));
            Assert.AreEqual(wasAccepted ? 1 : 0, outcomes[^1], $"cut after {steps} steps");
            Assert.AreEqual(isTorn ? "settings copy mended" : "none", restarted.Status("alarms"));
            CollectionAssert.AreEqual(store.Read(SlotA), store.Read(SlotB));
            Assert.Contains("power up", restarted.Events);
            if (isFinished)
            {
                break;
            }
        }

        Assert.IsGreaterThan(70, outcomes.Count(outcome => outcome == 0));
        Assert.IsGreaterThan(70, outcomes.Count(outcome => outcome == 1));
        Console.WriteLine($"{outcomes.Count} cuts: {outcomes.Count(outcome => outcome == 0)} old");
    }

    [TestMethod]
    public void ARottenByteInOneCopyChangesNothingAndInBothStopsProtection()
    {
        byte[] whole = Holding(Old).Read(SlotA)!;
        string expected = new Bench(Holding(Old)).Given();
        for (int place = 0; place < whole.Length; place++)
        {
            byte[] rotten = [.. whole];
            rotten[place] ^= (byte)(1 << (place % 8));

            var one = new Bench(place % 2 == 0 ? Slots(rotten, whole) : Slots(whole, rotten));
            Assert.AreEqual((expected, "settings copy mended"), (one.Given(), one.Status("alarms")));
            Assert.AreEqual("out of service: settings damaged", new Bench(Slots(rotten, rotten)).Status("state"));
        }
    }

    [TestMethod]
    public void WithDamagedSettingsAFaultIsNotTrippedAndOneValueDoesNotRestoreService()
    {
        var bench = new Bench(Slots([1, 2, 3], []));

        bench.Run("wait 500", "inject va=0.1 ia=20@-80", "wait 500", "inject load");

        Assert.AreEqual(Outputs.RecloseBlock, bench.Device.ContactsSeen);
        Assert.IsTrue(bench.Board.IsAlarmLit);
        Assert.Contains("give them all", bench.Refusal("set system.current_a 600", "apply"));
        bench.Apply(New);
        bench.Run("wait 400");
        Assert.AreEqual("in service", bench.Status("state"));
    }

    [TestMethod]
    public void SettingsStoredInFormat1AreRead()
    {
        byte[] slot = Slot(1, "system.current_a=600\ncalibration.vb=0.998\nsystem.profile=feeder\n");

        Assert.AreEqual(
            "system.profile feeder given, system.current_a 600 given, calibration.vb 0.998 given",
            new Bench(Slots(slot, slot)).Given());
    }

    [TestMethod]
    [DataRow(2, "system.profile=feeder\n", "format 2")]
    [DataRow(1, "system.profile=feeder\nfuture.blocking=on\n", "future.blocking")]
    [DataRow(1, "system.current_a=1e9\n", "system.current_a must be")]
    public void SettingsThatThisReleaseCannotHonourAreKeptButNotUsed(int version, string text, string reason)
    {
        byte[] slot = Slot(version, text);
        var bench = new Bench(Slots(slot, slot));

        bench.Run("wait 500");

        Assert.Contains(reason, bench.Status("state"));
        Assert.AreEqual(Outputs.RecloseBlock, bench.Device.ContactsSeen);
        CollectionAssert.AreEqual(slot, bench.Store.Read(SlotA));
    }

    [TestMethod]
    public void NoFlashIsWrittenWhileProtectionRuns()
    {
        var store = new WatchedStore();
        var device = new VirtualDevice(Hal.Virtual.BoardDescription.Default, store, isStockImage: false);
        store.OnWrite = () => Assert.IsFalse(device.Board.Task!.IsRunning);
        using var client = new DeviceClient(new VirtualLink(device));

        client.Change("set system.profile feeder", "apply", "save");

        Assert.AreEqual(6, store.Writes);
        Assert.IsTrue(device.Board.Task!.IsRunning);
    }

    // Built by hand from the manual's description, with the textbook bitwise CRC.
    private static byte[] Slot(int version, string text)
    {
        byte[] body = [.. "RLAY"u8, (byte)version, 0, 0, 0, 5, 0, 0, 0, .. Encoding.ASCII.GetBytes(text)];
        uint crc = body.Aggregate(uint.MaxValue, (sum, next) =>
            Enumerable.Range(0, 8).Aggregate(sum ^ next, (bits, _) => (bits >> 1) ^ (0xEDB88320 * (bits & 1))));
        return [.. body, .. BitConverter.GetBytes(~crc)];
    }

    private static MemoryStore Slots(byte[] first, byte[] second)
    {
        var store = new MemoryStore();
        store.Write(SlotA, first);
        store.Write(SlotB, second);
        return store;
    }

    private static MemoryStore Holding(string[] settings)
    {
        var bench = new Bench(isStockImage: true);
        bench.Apply(settings);
        return bench.Store;
    }

    private static bool TryApply(Bench bench, string[] settings)
    {
        try
        {
            bench.Apply(settings);
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    private sealed class WatchedStore : Hal.IStore
    {
        private readonly MemoryStore _store = new();

        public Action? OnWrite { get; set; }

        public int Writes { get; private set; }

        public byte[]? Read(string name) => _store.Read(name);

        public void Write(string name, byte[] content)
        {
            OnWrite?.Invoke();
            Writes++;
            _store.Write(name, content);
        }
    }
}
