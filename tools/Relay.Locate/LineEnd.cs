using Relay.Records;

namespace Relay.Locate;

/// <summary>One end's record, with its phase currents and, where it has them, its phase voltages (each in the order ABC).</summary>
public sealed record LineEnd(Record Record, IReadOnlyList<AnalogChannel> Currents, IReadOnlyList<AnalogChannel>? Voltages)
{
    /// <summary>True where the record's currents are positive out of the line.</summary>
    public bool IsReversed { get; init; }

    /// <summary>A known correction, added to the record's time stamps.</summary>
    public double ClockShiftUs { get; init; }
}
