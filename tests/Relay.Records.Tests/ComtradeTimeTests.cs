using static Relay.Records.Tests.ComtradeSample;

namespace Relay.Records.Tests;

[TestClass]
public sealed class ComtradeTimeTests
{
    private static readonly ComtradeSample Rated = new() { Format = "BINARY" };
    private static readonly ComtradeSample Stamped = Rated with { Rates = "0\n0,100" };

    private static readonly Func<int, long?>[] SoundStamps =
    [
        i => 5000 + (i * 1000L),
        i => uint.MaxValue - 30_500L + (i * 1000L),
        i => (950_000 + (i * 1000L)) % 1_000_000,
        i => i % 10 == 5 ? null : i * 1000L,
    ];

    [TestMethod]
    public void StampsAloneGiveTheTimeThoughTheyWrapOrHaveBlanks()
    {
        Array.ForEach(SoundStamps, stamp => AssertIntact((Stamped with { Stamp = stamp }).Read()));
        AssertIntact((Stamped with { Ending = "0.25", Stamp = i => i * 4000L }).Read());
        AssertIntact((Stamped with { Date = "03/02/2024,10:20:30.000000001", Stamp = i => i * 1_000_000L }).Read());
        Refusal.Of(() => (Stamped with { Stamp = _ => null }).Read(), "no sample rate");
        Refusal.Of(() => (Stamped with { Stamp = i => i % 50 * 1000L }).Read(), "sample 51: time does not move forward");
    }

    [TestMethod]
    public void MicrosecondStampsUnderNanosecondDatesShowInTheWaveform()
    {
        Record record = (Stamped with { Date = "03/02/2024,10:20:30.000000001" }).Read();

        AssertIntact(record);
        Assert.Contains("read as microseconds", record.Warnings.Single());
    }

    [TestMethod]
    public void ADeclaredRateOutranksBadStamps()
    {
        foreach (Func<int, long?> stamp in SoundStamps.Concat([_ => null, _ => 0, i => i, i => i == 30 ? 7 : i * 1000L]))
        {
            Record record = (Rated with { Stamp = stamp }).Read();
            AssertIntact(record);
            Assert.IsEmpty(record.Breaks);
        }

        Assert.Contains("span 2 times", (Rated with { Stamp = i => i * 2000L }).Read().Warnings.Single());
    }

    [TestMethod]
    [DataRow("2\n1000,60\n500,100")]
    [DataRow("2\n1000,60\n500,40")]
    [DataRow("4\n1000,60\n500,100\n500,100\n0,0")]
    public void SegmentsRunAtTheirOwnRates(string rates)
    {
        Record record = (Rated with { Rates = rates, Stamp = _ => null }).Read();

        Assert.AreEqual(0.059, record.TimesS[59], 1e-12);
        Assert.AreEqual(0.139, record.TimesS[99], 1e-12);
        Assert.AreEqual((0, 100), RunsOf(record).Single());
    }

    [TestMethod]
    [DataRow(2_000_000, 2.099)]
    [DataRow(-37_000, 0.099)]
    public void AJumpInTheStampsSplitsTheWaveform(int jumpUs, double durationS)
    {
        Record record = (Rated with { Stamp = i => (i * 1000L) + (i < 50 ? 0 : jumpUs) }).Read();

        Assert.AreEqual(durationS, record.TimesS[^1], 1e-9);
        Assert.AreEqual("(0, 50)(50, 50)", string.Concat(RunsOf(record)));
        Assert.Contains("sample 51", record.Warnings.Single());
    }

    [TestMethod]
    public void LostRowsAreAGapEvenWithoutStamps()
    {
        byte[] data = (Rated with { Stamp = _ => null }).Data();
        int rowBytes = data.Length / 100;

        Record record =
            Read(System.Text.Encoding.UTF8.GetBytes(Rated.Config), [.. data[..(50 * rowBytes)], .. data[(57 * rowBytes)..]]);

        Assert.AreEqual(0.099, record.TimesS[^1], 1e-9);
        Assert.AreEqual("(0, 50)(50, 43)", string.Concat(RunsOf(record)));
    }

    [TestMethod]
    public void ASlowSegmentIsNotWaveform() => Assert.AreEqual(
        "(0, 39)(60, 40)",
        string.Concat(RunsOf((Rated with { Rates = "3\n1000,40\n50,60\n1000,100", Stamp = _ => null }).Read())));

    [TestMethod]
    public void OnlyALongStretchOfMissingSamplesEndsARun() => Assert.AreEqual(
        "(1, 49)(70, 30)",
        string.Concat(RunsOf((Rated with { Count = i => i is 0 or 20 or (>= 50 and < 70) ? short.MinValue : Sine(i) }).Read())));

    [TestMethod]
    [DataRow("1999", "03/02/2024,10:20:30.000001", 1_706_955_630_000_001_000)]
    [DataRow("1991", "02/03/24,10:20:30.000001", 1_706_955_630_000_001_000)]
    [DataRow("1999", "02/13/2024,10:20:30.5", 1_707_819_630_500_000_000)]
    [DataRow("2013", "03/02/2024, 10:20:30.123456789", 1_706_955_630_123_456_789)]
    [DataRow("2013", "32/00/0,10:20:30.1", null)]
    [DataRow("1999", ",", null)]
    public void StartTimesKeepTheirNanoseconds(string revision, string date, long? startNs) =>
        Assert.AreEqual(startNs, (Rated with { Station = $"S,D,{revision}", Date = date }).Read().StartNs);

    [TestMethod]
    public void TheClocksZoneAndQualityAreKept()
    {
        Record record = (Rated with { Ending = "1\n-5h30,x\n7,0" }).Read();

        Assert.AreEqual(-330, record.UtcOffsetMinutes);
        Assert.AreEqual(1e-3, record.ClockErrorS!.Value, 1e-12);
        Assert.IsNull(Rated.Read().ClockErrorS);
    }

    private static IReadOnlyList<(int First, int Count)> RunsOf(Record record) => WaveformRuns.Find(record, record.Analog, 50);
}
