using Relay.Records;
using Relay.Settings;
using Relay.Settings.Line;

namespace Relay.Replay.Profiles;

internal sealed class LineReplayProfile : IReplayProfile
{
    // No real CT is chosen so small. A record of secondary volts and primary amperes would otherwise only show a railed converter.
    private const double LargestPeakPerRating = 100;

    public ChannelRole[] RequiredRoles { get; } =
        [ChannelRole.Va, ChannelRole.Vb, ChannelRole.Vc, ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic];

    public ChannelRole?[] ChannelRoles => [.. RequiredRoles];

    public void Complete(ReplaySetup setup)
    {
        NominalValues.AssumeVoltage(setup);
        double loadAmps = setup.Currents.Level(setup.NominalHz);
        double typicalAmps = NominalValues.TypicalAmps(setup.Settings.Get(SystemSettings.VoltageKv), loadAmps);
        if (NominalValues.AssumeCurrent(setup, Math.Max(typicalAmps, PeakAmps(setup) / LargestPeakPerRating)))
        {
            // A guessed rating may be too low, and the starter would then follow distant events.
            setup.Assume(LineSettings.StartPercent, 1.5 * LineSettings.StartPercent.Default);
        }
    }

    private static double PeakAmps(ReplaySetup setup) => new[] { ChannelRole.Ia, ChannelRole.Ib, ChannelRole.Ic }
        .Max(role => setup.Map[role]!.Values.Max(amps => float.IsFinite(amps) ? Math.Abs(amps) : 0));
}
