using Relay.Records;

namespace Relay.Replay.Profiles;

internal sealed class FeederReplayProfile : IReplayProfile
{
    public ChannelRole[] RequiredRoles { get; } = [ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic];

    public ChannelRole?[] ChannelRoles { get; } =
        [ChannelRole.Va, ChannelRole.Vb, ChannelRole.Vc, ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic, ChannelRole.In];

    public void Complete(ReplaySetup setup)
    {
        NominalValues.AssumeVoltage(setup);
        NominalValues.AssumeCurrent(setup, 400);
    }
}
