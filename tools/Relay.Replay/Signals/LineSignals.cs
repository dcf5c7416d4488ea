using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class LineSignals
{
    public static IEnumerable<SignalInfo> For(Configuration configuration) => [];
}
