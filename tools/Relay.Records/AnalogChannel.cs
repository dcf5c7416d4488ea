namespace Relay.Records;

public enum Quantity
{
    Other,
    Voltage,
    Current,
}

/// <summary>One analog channel of a record.</summary>
public sealed class AnalogChannel
{
    public required string Name { get; init; }

    public required Quantity Quantity { get; init; }

    /// <summary>Primary volts or amperes; other quantities stay in their own unit. A missing sample is NaN.</summary>
    public required float[] Values { get; init; }

    /// <summary>The unit as the file spells it.</summary>
    public string Unit { get; init; } = "";

    public string Phase { get; init; } = "";

    /// <summary>The instrument transformer's primary rating as the file gives it, or null where it gives no real ratio.</summary>
    public double? RatedPrimary { get; init; }
}
