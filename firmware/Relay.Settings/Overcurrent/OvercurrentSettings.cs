using Relay.Core;

namespace Relay.Settings.Overcurrent;

public static class OvercurrentSettings
{
    internal static Setting[] All => new Setting[0];

    internal static void Compile(Configuration configuration) => configuration.Put(Parameter.FirstOvercurrent, 0);
}
