namespace Relay.Records;

/// <summary>A recording in memory, whatever file format or simulation it came from.</summary>
public sealed class Record
{
    /// <summary>The path or scenario name, for messages.</summary>
    public required string Source { get; init; }

    /// <summary>Each sample's time in seconds, starting at 0 and strictly rising.</summary>
    public required double[] TimesS { get; init; }

    public required IReadOnlyList<AnalogChannel> Analog { get; init; }

    public IReadOnlyList<DigitalChannel> Digital { get; init; } = [];

    /// <summary>The power frequency that the file declares, which may be wrong.</summary>
    public double? FrequencyHz { get; init; }

    /// <summary>The first sample's time in nanoseconds since 1970, or null where the file has no valid date.</summary>
    public long? StartNs { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
