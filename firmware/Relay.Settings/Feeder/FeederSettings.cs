using Relay.Core;

namespace Relay.Settings.Feeder;

public static class FeederSettings
{
    internal static Setting[] All => new Setting[0];

    internal static void Compile(Configuration configuration) => configuration.Put(Parameter.ChannelsInUse, Phases.All << Channel.Ia);
}
