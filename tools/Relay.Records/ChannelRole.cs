namespace Relay.Records;

/// <summary>What a channel is to the relay. The names are those of <c>--map</c>.</summary>
public enum ChannelRole
{
    Va,
    Vb,
    Vc,
    Ia,
    Ib,
    Ic,
    In,
    Ia2,
    Ib2,
    Ic2,
}
