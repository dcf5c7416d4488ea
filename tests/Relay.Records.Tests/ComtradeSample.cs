using System.Text;

namespace Relay.Records.Tests;

/// <summary>A small COMTRADE record, written without the product's writer, with each part open to change.</summary>
internal sealed record ComtradeSample
{
    /// <summary>Primary volts and amperes in a stored count.</summary>
    public const double VoltsPerCount = 10;
    public const double AmpsPerCount = 0.4;

    public string Station { get; init; } = "Station,Device,1999";

    public string Voltage { get; init; } = "1,VA,A,,kV,0.01,0,0,-32767,32767,1100,1,P";

    public string Current { get; init; } = "2,IA,A,,A,0.001,0,0,-32767,32767,2000,5,S";

    public string Rates { get; init; } = "1\n1000,100";

    public string Date { get; init; } = "03/02/2024,10:20:30.000001";

    public string Format { get; init; } = "ASCII";

    public string Ending { get; init; } = "1";

    public int Samples { get; init; } = 100;

    public Func<int, long?> Stamp { get; init; } = i => i * 1000L;

    public Func<int, int> Count { get; init; } = Sine;

    public string Config =>
        $"{Station}\n3,2A,1D\n{Voltage}\n{Current}\n1,TRIP,,,0\n50\n{Rates}\n{Date}\n{Date}\n{Format}\n{Ending}\n";

    public static int Sine(int sample) => (int)Math.Round(20_000 * Math.Sin((sample * Math.PI / 10) + 0.2));

    public static Record Read(byte[] config, byte[] data)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("r.cfg"), config);
        File.WriteAllBytes(folder.PathOf("r.dat"), data);
        return RecordReader.Read(folder.PathOf("r.cfg"));
    }

    /// <summary>Asserts that a record holds what the unchanged sample does.</summary>
    public static void AssertIntact(Record record, int samples = 100)
    {
        Assert.HasCount(samples, record.TimesS);
        for (int i = 0; i < samples; i++)
        {
            Assert.AreEqual(i / 1000.0, record.TimesS[i], 1e-9);
            Assert.AreEqual(Sine(i) * VoltsPerCount, record.Analog[0].Values[i], 0.02);
            Assert.AreEqual(Sine(i) * AmpsPerCount, record.Analog[1].Values[i], 0.001);
        }

        Assert.AreEqual((Quantity.Voltage, Quantity.Current), (record.Analog[0].Quantity, record.Analog[1].Quantity));
        Assert.AreEqual(40, record.Digital.Single().ChangeSamples.Single());
    }

    public Record Read() => Read(Encoding.UTF8.GetBytes(Config), Data());

    public byte[] Combined(string newline) =>
        [.. Encoding.UTF8.GetBytes(
            $"--- file type: CFG ---\n{Config}--- file type: HDR ---\nnotes\n--- file type: DAT {Format}: {Data().Length} ---\n"
            .ReplaceLineEndings(newline)), .. Data()];

    public byte[] Data()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        for (int i = 0; i < Samples; i++)
        {
            short trip = (short)(i >= 40 ? 1 : 0);
            if (Format == "ASCII")
            {
                writer.Write(Encoding.ASCII.GetBytes($"{i + 1},{Stamp(i)},{Count(i)},{Count(i)},{trip}\r\n"));
                continue;
            }

            byte[] value = Format switch
            {
                "BINARY" => BitConverter.GetBytes((short)Count(i)),
                "BINARY32" => BitConverter.GetBytes(Count(i)),
                _ => BitConverter.GetBytes((float)Count(i)),
            };
            writer.Write(i + 1);
            writer.Write(unchecked((uint)(Stamp(i) ?? uint.MaxValue)));
            writer.Write([.. value, .. value]);
            writer.Write(trip);
        }

        return stream.ToArray();
    }
}
