using CsCheck;

namespace Relay.Records.Tests;

[TestClass]
public sealed class ComtradeWriterTests
{
    [TestMethod]
    public void WhatIsWrittenReadsBack() =>
        Gen.Select(Gen.Int[0, 2].Select(i => ((double[])[960, 4800, 1e7])[i]), Gen.Bool, Gen.Long[0, 2_000_000_000_000_000_000],
            Gen.Int[0, 40], Gen.Double[-3, 6]).ForEach(
            60,
            (rateHz, even, startNs, statusChannels, decades) =>
            {
                using var folder = new ScratchFolder();
                Record written = RecordOf(rateHz, even, startNs, statusChannels, Math.Pow(10, decades));
                ComtradeWriter.Write(written, folder.PathOf("out.cfg"));
                AssertSame(written, RecordReader.Read(folder.PathOf("out.cfg")), Math.Pow(10, decades));
            });

    [TestMethod]
    public void SeparatePiecesStaySeparate()
    {
        using var folder = new ScratchFolder();
        ComtradeWriter.Write(new ComtradeSample { Stamp = i => i % 50 * 1000L }.Read(), folder.PathOf("out.cfg"));

        Record read = RecordReader.Read(folder.PathOf("out.cfg"));

        Assert.AreEqual("(0, 50)(50, 50)", string.Concat(WaveformRuns.Find(read, read.Analog, 50)));
    }

    [TestMethod]
    public void AFailedWriteLeavesWhatWasThere()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("kept.dat", "before");

        Refusal.Of(() => AtomicFile.WriteTogether(
            (path, stream => stream.WriteByte(1)), (folder.PathOf("kept.cfg"), _ => throw new IOException("Full."))), "Full.");

        Assert.AreEqual("before", File.ReadAllText(path));
        Assert.HasCount(1, Directory.GetFiles(folder.Root));
        Refusal.Of(() => AtomicFile.WriteText(folder.PathOf("absent/x.html"), ""), "does not exist");
        Refusal.Of(() => ComtradeWriter.Write(RecordOf(960, true, 0, 0, 1), path), "ends in .cfg");
    }

    private static Record RecordOf(double rateHz, bool even, long startNs, int statusChannels, double peak) => new()
    {
        Source = "case",
        StartNs = startNs - (statusChannels % 2 * (startNs % 1000)),
        FrequencyHz = 60,
        TimesS = [.. Enumerable.Range(0, 200).Select(i => (even || i < 100 ? i : (3 * i) - 200) / rateHz)],
        Analog =
        [
            new AnalogChannel
            {
                Name = "Ток, A\n",
                Quantity = Quantity.Current,
                Values = [.. Enumerable.Range(0, 200).Select(i => i == 50 ? float.NaN : (float)(peak * Math.Sin(i * 0.3)))],
            },
        ],
        Digital = [.. Enumerable.Range(0, statusChannels).Select(i => new DigitalChannel($"S{i}", i % 3 == 0, [i + 1, 199]))],
    };

    private static void AssertSame(Record written, Record read, double peak)
    {
        Assert.AreEqual(written.StartNs, read.StartNs);
        Assert.AreEqual("Ток  A", read.Analog[0].Name);
        for (int i = 0; i < written.TimesS.Length; i++)
        {
            Assert.AreEqual(written.TimesS[i], read.TimesS[i], 1e-9);
            Assert.AreEqual(float.IsNaN(written.Analog[0].Values[i]), float.IsNaN(read.Analog[0].Values[i]));
            Assert.IsFalse(Math.Abs(written.Analog[0].Values[i] - read.Analog[0].Values[i]) > peak / 60_000);
        }

        string Spell(Record record) =>
            string.Join(';', record.Digital.Select(c => $"{c.Name} {c.InitialState} {string.Join(' ', c.ChangeSamples)}"));
        Assert.AreEqual(Spell(written), Spell(read));
    }
}
