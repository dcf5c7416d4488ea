using Relay.Records;
using Relay.Settings;
using Relay.Settings.Line;

namespace Relay.Replay.Profiles;

internal sealed class LineReplayProfile : IReplayProfile
{
    public ChannelRole[] RequiredRoles { get; } =
        [ChannelRole.Va, ChannelRole.Vb, ChannelRole.Vc, ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic];

    public ChannelRole?[] ChannelRoles => [.. RequiredRoles];

    public void Complete(ReplaySetup setup)
    {
        NominalValues.AssumeVoltage(setup);
        double loadAmps = setup.Currents.Level(setup.NominalHz);
        if (NominalValues.AssumeCurrent(setup, NominalValues.TypicalAmps(setup.Settings.Get(SystemSettings.VoltageKv), loadAmps)))
        {
            // A guessed rating may be too low, and the starter would then follow distant events.
            setup.Assume(LineSettings.StartPercent, 1.5 * LineSettings.StartPercent.Default);
        }
    }
}
