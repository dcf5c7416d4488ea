using Relay.Core;

namespace Relay.Settings.Reclose;

public static class RecloseSettings
{
    public static readonly Setting Mode = Setting.Choice(
        "reclose.mode", new string[] { "off", "fixed", "adaptive" }, 0, "Single-pole tripping and reclosing (79).");

    internal static Setting[] All => new Setting[] { Mode };

    internal static void Compile(Configuration configuration) => configuration.Put(Parameter.FirstReclose, 0);
}
