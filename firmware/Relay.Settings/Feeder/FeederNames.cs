using Relay.Core;

namespace Relay.Settings.Feeder;

internal static class FeederNames
{
    public static string ElementName(int element) => "feeder " + DecimalText.Format(element - Element.FirstFeeder);
}
