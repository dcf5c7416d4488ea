using System.Globalization;
using Relay.Settings;

namespace Relay.Hal.Virtual;

/// <summary>A board as its <c>board.toml</c> describes it.</summary>
public sealed class BoardDescription
{
    public const string DefaultName = "esp32s3-ad7606";

    private BoardDescription(IReadOnlyList<TomlEntry> entries)
    {
        var values = entries.ToDictionary(entry => entry.Key, entry => entry.Value);
        double Number(string key) => double.Parse(values[key], CultureInfo.InvariantCulture);
        Name = values["name"];
        AntiAliasHz = Number("inputs.anti_alias_hz");
        OffsetCounts = Number("converter.offset_counts");
        NonlinearityCounts = Number("converter.nonlinearity_counts");
        Converter = new Converter
        {
            SampleRateHz = Number("converter.sample_rate_hz"),
            SamplesPerFrame = (int)Number("converter.samples_per_frame"),
            Bits = (int)Number("converter.bits"),
            ZeroCounts = (int)Number("converter.zero_counts"),
            ChannelSkewUs = Number("converter.channel_skew_us"),
            NoiseRmsCounts = Number("converter.noise_rms_counts"),
            VoltageRangePu = Number("inputs.voltage_range_pu"),
            CurrentRangePu = Number("inputs.current_range_pu"),
            ResidualRangePu = Number("inputs.residual_range_pu"),
        };
    }

    public static IReadOnlyList<string> Names { get; } = [DefaultName, "esp32s3-onchip"];

    public static BoardDescription Default => Load(DefaultName);

    public string Name { get; }

    public Converter Converter { get; }

    /// <summary>The corner of each of the input filter's two poles.</summary>
    public double AntiAliasHz { get; }

    /// <summary>The largest standing offset of a channel.</summary>
    public double OffsetCounts { get; }

    /// <summary>The largest integral error.</summary>
    public double NonlinearityCounts { get; }

    public static BoardDescription Load(string name)
    {
        using Stream stream = typeof(BoardDescription).Assembly.GetManifestResourceStream($"boards/{name}/board.toml")
            ?? throw new InvalidDataException($"unknown board '{name}'. Choose {string.Join(" or ", Names)}.");
        using var reader = new StreamReader(stream);
        return new BoardDescription(TomlEntries.Parse(reader.ReadToEnd(), name));
    }
}
