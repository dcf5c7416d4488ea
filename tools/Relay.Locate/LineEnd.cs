using Relay.Records;

namespace Relay.Locate;

/// <summary>One end's record, with its phase currents and, where it has them, its phase voltages.</summary>
public sealed class LineEnd
{
    private static readonly ChannelRole[] CurrentRoles = [ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic];
    private static readonly ChannelRole[] VoltageRoles = [ChannelRole.Va, ChannelRole.Vb, ChannelRole.Vc];

    /// <param name="record">The recording.</param>
    /// <param name="userMap">Channels as <c>--map</c> takes them; the rest are found from their names.</param>
    public LineEnd(Record record, string? userMap = null)
    {
        Record = record;
        Map = ChannelMapper.Map(record, userMap, CurrentRoles);
        Currents = [.. CurrentRoles.Select(role => Map[role]!)];
        Voltages = VoltageRoles.All(role => Map[role] is not null) ? [.. VoltageRoles.Select(role => Map[role]!)] : null;
    }

    public Record Record { get; }

    public ChannelMap Map { get; }

    /// <summary>True where the record's currents are positive out of the line.</summary>
    public bool IsReversed { get; init; }

    /// <summary>A known correction, added to the record's time stamps.</summary>
    public double ClockShiftUs { get; init; }

    internal IReadOnlyList<AnalogChannel> Currents { get; }

    internal IReadOnlyList<AnalogChannel>? Voltages { get; }
}
