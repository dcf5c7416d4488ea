using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class FeederSignals
{
    public static IEnumerable<SignalInfo> For(Configuration configuration) => [];
}
