using Relay.Core;

namespace Relay.Settings.Transformer;

internal static class TransformerNames
{
    public static string ElementName(int element) => "transformer " + DecimalText.Format(element - Element.FirstTransformer);
}
