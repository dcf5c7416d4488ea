using System.Globalization;
using System.Text;

namespace Relay.Records.Tests;

/// <summary>Damages sound files at random. Each must be refused with a message, or give a record that keeps the model's promises.</summary>
[TestClass]
public sealed class FuzzTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("RELAY_FUZZ_ROUNDS") ?? "500", CultureInfo.InvariantCulture);

    private static readonly string[] Splices =
    [
        ",", ",,,", ";", "\n", "\r", "\"", " ", "\t", "-", ".", "0", "-1", "1e308", "1e-320", "NaN", "99999", "4294967295", "2147483648",
        "\0", "\u001a", "#", "/", ":", "23:59:60", "(ms)", "电", "٣", "--- file type: DAT BINARY: 9 ---\n",
    ];

    [TestMethod]
    [DataRow("ASCII", "1\n1000,100")]
    [DataRow("BINARY", "2\n1000,60\n500,100")]
    [DataRow("BINARY32", "0\n0,100")]
    [DataRow("FLOAT32", "1\n1000,100")]
    public void Pairs(string format, string rates)
    {
        var sample = new ComtradeSample { Format = format, Rates = rates, Ending = "1\n+1h30,0\n0,0" };
        Fuzz(("r.cfg", Encoding.UTF8.GetBytes(sample.Config)), ("r.dat", sample.Data()));
    }

    [TestMethod]
    [DataRow("ASCII")]
    [DataRow("BINARY")]
    public void CombinedFiles(string format) => Fuzz(("r.cff", new ComtradeSample { Format = format, Samples = 12 }.Combined("\r\n")));

    [TestMethod]
    [DataRow("Title\nt (ms);Va;Vb;Vc;Ia\nms;kV;kV;kV;A", "{1};{5};{5};{5};{6}")]
    [DataRow("Sample rate 6400\nn,IA,IB,IC,IN", "{3},{6},\"{6}\",{6},{6}")]
    [DataRow("time,Va", "{7:yyyy-MM-dd HH:mm:ss.ffffff},{4}")]
    public void Tables(string header, string row) =>
        Fuzz(("r.csv", Encoding.UTF8.GetBytes(string.Join('\n', CsvReaderTests.Table(header, row).Split('\n')[..10]))));

    private static void Fuzz(params (string Name, byte[] Bytes)[] files)
    {
        using var folder = new ScratchFolder();
        int opened = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            foreach ((int i, (string name, byte[] bytes)) in files.Index())
            {
                File.WriteAllBytes(folder.PathOf(name), i == seed % files.Length ? Mutate(bytes, random) : bytes);
            }

            try
            {
                Check(RecordReader.Read(folder.PathOf(files[0].Name)));
                opened++;
            }
            catch (BadInputException refusal)
            {
                Assert.Contains(folder.Root, refusal.Message, $"seed {seed}");
            }
            catch (Exception error)
            {
                Assert.Fail($"seed {seed}: {error}");
            }
        }

        Assert.IsInRange(Rounds / 50, Rounds - (Rounds / 50), opened, "The damage should be neither always fatal nor always harmless.");
    }

    private static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(10) == 0 ? random.Next(2000) : random.Next(6));
            byte[] inserted = random.Next(4) switch
            {
                0 => [],
                1 => [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(256))],
                2 => [.. original.Skip(random.Next(original.Length)).Take(random.Next(60))],
                _ => Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]),
            };
            bytes.RemoveRange(at, length);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }

    private static void Check(Record record)
    {
        int samples = record.TimesS.Length;
        Assert.AreEqual(0, record.TimesS[0]);
        Assert.IsTrue(record.TimesS.Zip(record.TimesS.Skip(1)).All(pair => pair.Second > pair.First && double.IsFinite(pair.Second)));
        Assert.IsTrue(record.Analog.All(channel => channel.Values.Length == samples && !channel.Values.Any(float.IsInfinity)));
        Assert.IsTrue(record.Digital.SelectMany(channel => channel.ChangeSamples).All(sample => sample > 0 && sample < samples));
        Assert.IsTrue(WaveformRuns.Find(record, ChannelMapper.Map(record, null).Channels, 50).All(run => run.First + run.Count <= samples));
    }
}
