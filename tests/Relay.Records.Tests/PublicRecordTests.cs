using System.Globalization;

namespace Relay.Records.Tests;

/// <summary>Holds the reader and the mapper to the manifest of the public recordings.</summary>
[TestClass]
public sealed class PublicRecordTests
{
    [TestMethod]
    public void EveryRecordOpensWithTheManifestsLengthAndChannels()
    {
        string[][] table = [.. File.ReadLines(TestPaths.Shared("records/manifest.tsv")).Select(line => line.Split('\t'))];
        Assert.IsGreaterThan(50, table.Length);
        foreach (Dictionary<string, string> row in table.Skip(1).Select(cells => table[0].Zip(cells).ToDictionary()))
        {
            Record record = Read(row["path"]);
            Assert.HasCount(int.Parse(row["samples"], CultureInfo.InvariantCulture), record.TimesS, row["id"]);
            Assert.AreEqual(
                1, record.TimesS[^1] / double.Parse(row["duration_s"], CultureInfo.InvariantCulture), 0.003, row["id"]);

            bool transformer = row["category"].Contains("transformer", StringComparison.Ordinal);
            Dictionary<ChannelRole, string> chosen = ChannelMapper.Map(record, null, transformer ? [ChannelRole.Ia2] : []).Choices
                .ToDictionary(choice => choice.Role, choice => Words($"{choice.Number} {choice.Name}"));
            foreach (ChannelRole role in Enum.GetValues<ChannelRole>()
                .Where(role => row.GetValueOrDefault($"{role}") is ['#', ..]))
            {
                Assert.AreEqual(Words(row[$"{role}"]), chosen[role], row["id"]);
            }

            Assert.IsTrue(
                !transformer || row["second_set"].StartsWith(chosen[ChannelRole.Ia2], StringComparison.Ordinal), row["id"]);
        }
    }

    [TestMethod]
    public void OneRecordingInTwoFormatsIsTheSame()
    {
        (Record ascii, Record binary) = (Read("fmt-sirius-1991-ascii.cfg"), Read("fmt-sirius-2013-bin-cff.cff"));

        Assert.AreEqual(ascii.StartNs, binary.StartNs);

        // The publisher's two exports round differently, by one count of the residual channel.
        Assert.IsLessThan(0.0015, ascii.Analog.Zip(binary.Analog).Max(
            pair => pair.First.Values.Zip(pair.Second.Values, (one, other) => Math.Abs((double)one - other)).Max()));
        CollectionAssert.AreEqual(ascii.Digital.Select(c => c.Name).ToArray(), binary.Digital.Select(c => c.Name).ToArray());
    }

    [TestMethod]
    [DataRow("spar-220kv-failed-ygz.cfg", "(0, 1280)(1326, 1215)")]
    [DataRow("spar-cn-restrikes.cfg", "(0, 11878)")]
    [DataRow("br500-20160928-A-main.cfg", "(0, 6632)")]
    [DataRow("fmt-10-segments-gaps.cfg", "(0, 200)(200, 200)(400, 200)(600, 200)(800, 150)")]
    public void OnlyWaveformIsInARun(string name, string runs)
    {
        Record record = Read(name);

        Assert.AreEqual(
            runs, string.Concat(WaveformRuns.Find(record, ChannelMapper.Map(record, null).Channels, record.FrequencyHz!.Value)));
    }

    private static string Words(string text) => string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static Record Read(string name) => RecordReader.Read(TestPaths.Shared($"records/{name}"));
}
