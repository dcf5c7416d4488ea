using Relay.Core;
using Relay.Settings;

namespace Relay.Replay.Signals;

/// <summary>The signals that explain a profile's decisions.</summary>
public static class SignalCatalog
{
    public static IReadOnlyList<SignalInfo> For(Configuration configuration)
    {
        SignalInfo frequency = new(Signal.FrequencyMilliHz, "Tracked frequency", "frequency", "Hz", 1e-3);
        return configuration.Profile switch
        {
            Profile.Line =>
                [.. LineSignals.For(configuration), .. RecloseSignals.For(configuration),
                    .. FeederSignals.Overcurrent(configuration), frequency],
            Profile.Feeder => [.. FeederSignals.For(configuration), frequency],
            _ => [.. TransformerSignals.For(configuration), frequency],
        };
    }
}
