using Relay.Core;

namespace Relay.Settings.Overcurrent;

internal static class OvercurrentNames
{
    public static string ElementName(int element) => "overcurrent " + DecimalText.Format(element - Element.FirstOvercurrent);
}
