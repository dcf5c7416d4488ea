using Relay.Core;

namespace Relay.Settings.Reclose;

internal static class RecloseNames
{
    public static string ElementName(int element) => "reclose " + DecimalText.Format(element - Element.FirstReclose);
}
