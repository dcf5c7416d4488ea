using Relay.Records;

namespace Relay.Replay.Profiles;

internal sealed class TransformerReplayProfile : IReplayProfile
{
    public ChannelRole[] RequiredRoles { get; } =
        [ChannelRole.Ia2, ChannelRole.Ib2, ChannelRole.Ic2, ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic];

    public ChannelRole?[] ChannelRoles => [.. RequiredRoles];

    public void Complete(ReplaySetup setup) => NominalValues.AssumeCurrent(setup, 400);
}
