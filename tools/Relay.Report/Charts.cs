using Relay.Records;

namespace Relay.Report;

/// <summary>A signal against time. NaN leaves a gap. Traces that share one array of times store it once.</summary>
public sealed record Trace(string Name, double[] TimesS, float[] Values)
{
    /// <summary>A limit that moves, drawn dashed like a fixed one.</summary>
    public bool IsThreshold { get; init; }

    public static Trace Of(Record record, AnalogChannel channel) => new(channel.Name, record.TimesS, channel.Values);
}

/// <summary>A fixed level, drawn as a dashed line and always kept in view.</summary>
public sealed record Threshold(string Name, double Value);

/// <summary>Signals of one unit against time. All time charts of a page share their zoom and cursor.</summary>
public sealed record TimeChart(string Title, string Unit, IReadOnlyList<Trace> Traces)
{
    public IReadOnlyList<Threshold> Thresholds { get; init; } = [];

    /// <summary>A sentence on how to read the chart.</summary>
    public string Note { get; init; } = "";

    /// <summary>For an index that goes far beyond its threshold.</summary>
    public bool Logarithmic { get; init; }
}

/// <summary>An on-off signal, as the times at which it changes.</summary>
public sealed record StatusLane(string Name, bool InitialState, IReadOnlyList<double> ChangesS)
{
    /// <summary>Drawn in grey, to set another relay's signals apart from ours.</summary>
    public bool IsRecorded { get; init; }

    public static StatusLane Of(Record record, DigitalChannel channel) =>
        new(channel.Name, channel.InitialState, [.. channel.ChangeSamples.Select(i => record.TimesS[i])]) { IsRecorded = true };
}

/// <summary>Something that happened: a row of the event list, and a line across every time chart.</summary>
public sealed record Marker(double TimeS, string Name, string Detail = "");

/// <summary>Points of an x-y chart, as dots or joined in order.</summary>
public sealed record XySeries(string Name, IReadOnlyList<(double X, double Y)> Points, bool Joined = false);

/// <summary>One quantity against another, such as trip time against distance, or an impedance plane.</summary>
public sealed record XyChart(string Title, string XLabel, string YLabel, IReadOnlyList<XySeries> Series)
{
    public IReadOnlyList<Threshold> Thresholds { get; init; } = [];

    public string Note { get; init; } = "";

    /// <summary>Gives both axes one scale, so that a circle is round.</summary>
    public bool EqualScales { get; init; }

    public bool LogarithmicX { get; init; }

    public bool LogarithmicY { get; init; }
}
