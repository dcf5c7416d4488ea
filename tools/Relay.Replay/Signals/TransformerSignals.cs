using Relay.Settings;

namespace Relay.Replay.Signals;

internal static class TransformerSignals
{
    public static IEnumerable<SignalInfo> For(Configuration configuration) => [];
}
