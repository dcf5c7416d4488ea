using System.Text;
using static Relay.Records.Tests.ComtradeSample;

namespace Relay.Records.Tests;

[TestClass]
public sealed class ComtradeReaderTests
{
    private static readonly ComtradeSample Clean = new();
    private static readonly ComtradeSample Binary = new() { Format = "BINARY" };

    [TestMethod]
    [DataRow("ASCII")]
    [DataRow("BINARY")]
    [DataRow("BINARY32")]
    [DataRow("FLOAT32")]
    public void EachFormatGivesPrimaryValuesFromAPairOrACombinedFile(string format)
    {
        using var folder = new ScratchFolder();
        ComtradeSample sample = Clean with { Format = format };
        AssertIntact(sample.Read());
        Assert.IsEmpty(sample.Read().Warnings);
        foreach (string newline in (string[])["\n", "\r\n"])
        {
            File.WriteAllBytes(folder.PathOf("r.CFF"), sample.Combined(newline));
            AssertIntact(RecordReader.Read(folder.PathOf("r.CFF")));
        }
    }

    [TestMethod]
    [DataRow(",1999", ",1997")]
    [DataRow(",1999", ",2001")]
    [DataRow(",1999", "")]
    [DataRow("Station,Device,1999", "")]
    [DataRow("Station,Device", "\nNorth, bay 2,Device")]
    [DataRow("\n", "\r")]
    [DataRow("\n", " \r\n\r\n")]
    [DataRow(",", " , ")]
    [DataRow("3,2A,1D", "3.0,2.0a,1.0d")]
    [DataRow("1\n1000,100", "1.0\n1.0E+003,100.0")]
    [DataRow("\n50\n", "\n\n")]
    [DataRow("0,0,-32767,32767,1100,1,P", ",,,,,,")]
    [DataRow(",1100,1,P", "")]
    [DataRow("1,VA,", "1,Line 1, VA,")]
    [DataRow("kV,0.01", "mV,1e4")]
    [DataRow("kV,0.01", "KV,.01")]
    [DataRow("kV,0.01,0,0,-32767,32767,1100,1,P", "В/кВ,0.01,0,0,-32767,32767,100,100.0001,P")]
    [DataRow("kV,0.01,0,0,-32767,32767,1100,1,P", "В/кВ,0.005,0,0,-32767,32767,200,100,S")]
    [DataRow("IA,A,,A,", "IA,A,,,")]
    [DataRow("1,TRIP,,,0", "1,TRIP,0")]
    [DataRow("ASCII\n1\n", "ascii\u001a\u001a")]
    public void ConfigsAsRecordersWriteThem(string clean, string variant) =>
        AssertIntact(Read(Encoding.UTF8.GetBytes(Clean.Config.Replace(clean, variant, StringComparison.Ordinal)), Clean.Data()));

    [TestMethod]
    [DataRow("\r\n", "\n\n")]
    [DataRow("\r\n", ",\r\n")]
    [DataRow("\r\n", "\r\n,,,,\r\n")]
    [DataRow(",", ".0 , ")]
    public void AsciiDataAsRecordersWriteIt(string clean, string variant) =>
        AssertIntact(ReadData(text => text.Replace(clean, variant, StringComparison.Ordinal)));

    [TestMethod]
    public void Utf16FilesReadTheSame() => AssertIntact(Read(
        [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean.Config)],
        Encoding.Unicode.GetBytes(Encoding.ASCII.GetString(Clean.Data()))));

    [TestMethod]
    public void PaddingIsNotData()
    {
        foreach (ComtradeSample sample in (ComtradeSample[])[Clean, Binary])
        {
            Record record =
                Read(Encoding.UTF8.GetBytes(sample.Config), [.. sample.Data(), .. Enumerable.Repeat((byte)0x1A, 100)]);
            AssertIntact(record);
            Assert.IsEmpty(record.Warnings);
        }
    }

    [TestMethod]
    [DataRow(60)]
    [DataRow(150)]
    public void MoreOrFewerSamplesThanDeclaredAreReadWithAWarning(int samples)
    {
        Record record = (Binary with { Samples = samples }).Read();

        AssertIntact(record, samples);
        Assert.Contains($"holds {samples} samples", record.Warnings.Single());
    }

    [TestMethod]
    public void StaleBytesAfterTheLastSampleAreLeftOut()
    {
        Record record = Read(Encoding.UTF8.GetBytes(Binary.Config), [.. Binary.Data(), .. Binary.Data()[5..60]]);

        AssertIntact(record);
        Assert.Contains("follows sample 100", record.Warnings.Single());
    }

    [TestMethod]
    public void ALastLineThatIsCutShortIsLeftOut() => AssertIntact(ReadData(text => text[..^9]), samples: 99);

    [TestMethod]
    public void EitherFileOfAPairOpensItInAnyLetterCase()
    {
        using var folder = new ScratchFolder();
        folder.Write("Fault.1.CFG", Clean.Config);
        Refusal.Of(() => RecordReader.Read(folder.PathOf("Fault.1.CFG")), "Fault.1.dat", "is missing", "one folder");
        File.WriteAllBytes(folder.PathOf("FAULT.1.Dat"), Clean.Data());

        AssertIntact(RecordReader.Read(folder.PathOf("Fault.1.CFG")));
        AssertIntact(RecordReader.Read(folder.PathOf("FAULT.1.Dat")));
    }

    [TestMethod]
    [DataRow("ASCII", 99_999)]
    [DataRow("ASCII", 999_999)]
    [DataRow("ASCII", short.MinValue)]
    [DataRow("BINARY", short.MinValue)]
    [DataRow("BINARY32", int.MinValue)]
    public void AMarkerIsAMissingSampleWhereverItFallsInTheCycle(string format, int marker)
    {
        Record record = (Clean with { Format = format, Count = i => i % 3 == 2 ? marker : Sine(i) }).Read();

        Assert.IsTrue(record.Analog[0].Values.Index().All(sample => float.IsNaN(sample.Item) == (sample.Index % 3 == 2)));
        Assert.Contains("missing: VA, IA", record.Warnings.Single());
    }

    [TestMethod]
    [DataRow(1.8)]
    [DataRow(3.0)]
    [DataRow(8.0)]
    public void AWaveformThatRunsIntoTheRailIsClippedNotMissing(double gain)
    {
        Record record = (Binary with { Count = i => (int)Math.Clamp(gain * Sine(i), short.MinValue, short.MaxValue) }).Read();

        Assert.IsFalse(record.Analog[0].Values.Any(float.IsNaN));
        Assert.AreEqual(short.MinValue * VoltsPerCount, record.Analog[0].Values.Min(), 0.1);
        Assert.Contains("Clipped", record.Warnings.Single());
    }

    [TestMethod]
    [DataRow("Station,Device", true)]
    [DataRow("Station,Device,1999", false)]
    public void MinusOneIsMissingOnlyAsAHoleInAWaveformOf1991(string station, bool isMarker)
    {
        // Sample 24 is a peak, and sample 39 is next to a zero crossing.
        float[] values = (Binary with { Station = station, Count = i => i is 24 or 39 ? -1 : Sine(i) }).Read().Analog[0].Values;

        Assert.AreEqual(isMarker, float.IsNaN(values[24]));
        Assert.AreEqual(-VoltsPerCount, values[39], 0.01);
    }

    [TestMethod]
    public void AChannelThatGoesBeyondTheMarkerKeepsIt() =>
        Assert.AreEqual(999_990, (Clean with { Count = i => i == 7 ? 99_999 : 10 * Sine(i) }).Read().Analog[0].Values[7], 1);

    [TestMethod]
    [DataRow("2,IA,A,,A,0.001", "2,IA,A,,A,lots", "line 4: the multiplier is 'lots'")]
    [DataRow("0.001", "0,001", "line 4: the line has too many fields")]
    [DataRow("3,2A", "4,3A", "line 5: expected analog channel 3 of 3")]
    [DataRow("3,2A,1D", "2,2A,0D", "line 5: expected the line frequency")]
    [DataRow("3,2A", "3,2000000000A", "limit of 2,000")]
    [DataRow("1000,100", "1000,4000000000", "limit of 20,000,000")]
    [DataRow("1000,100", "-1000,100", "negative")]
    [DataRow("ASCII", "XML", "line 11: 'XML' is not a data file type")]
    [DataRow("ASCII", "BINARY", "does not fit the .cfg")]
    public void ABrokenConfigIsRefusedWithThePlaceAndCause(string clean, string broken, string message) => Refusal.Of(
        () => Read(Encoding.UTF8.GetBytes(Clean.Config.Replace(clean, broken, StringComparison.Ordinal)), Clean.Data()), message);

    [TestMethod]
    public void BrokenDataIsRefusedWithThePlaceAndCause()
    {
        Refusal.Of(
            () => ReadData(text => text.Replace("\n7,6000,", "\n7,6000,x", StringComparison.Ordinal)), "r.dat, line 7, field 3");
        Refusal.Of(
            () => ReadData(text => text.Replace("\n7,6000,", "\n7,6000,1,", StringComparison.Ordinal)), "line 7: found 6 fields");
        Refusal.Of(() => ReadData(_ => ""), "r.dat: the file is empty");
        Refusal.Of(
            () => Read(Encoding.UTF8.GetBytes(Binary.Config), (Clean with { Format = "BINARY32" }).Data()), "does not fit");
    }

    [TestMethod]
    public void AHeaderThatClaimsMoreThanTheFileHoldsTakesNoMemoryForIt()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Record record = (Binary with { Rates = "1\n1000,19000000" }).Read();

        Assert.IsLessThan(2_000_000, GC.GetAllocatedBytesForCurrentThread() - before);
        AssertIntact(record);
        Assert.Contains("declares 19000000", record.Warnings.Single());
    }

    [TestMethod]
    public void FilesPastTheLimitsAreRefused()
    {
        Refusal.Of(() => ReadData(_ => new string('7', 3_000_000)), "line 1", "limit of 1,000,000");
        Refusal.Of(() => Read(new byte[5_000_000], Clean.Data()), "limit of 4,000,000");
        Refusal.Of(() => RecordLimits.CheckSize("big.dat", 10_000_000, 100), "big.dat", "150,000,000 values");
    }

    private static Record ReadData(Func<string, string> change) =>
        Read(Encoding.UTF8.GetBytes(Clean.Config), Encoding.ASCII.GetBytes(change(Encoding.ASCII.GetString(Clean.Data()))));
}
