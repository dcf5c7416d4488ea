using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class RecloseSignals
{
    public static IEnumerable<SignalInfo> For(Configuration configuration) => [];
}
