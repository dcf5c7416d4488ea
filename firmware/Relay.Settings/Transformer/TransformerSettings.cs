using Relay.Core;

namespace Relay.Settings.Transformer;

public static class TransformerSettings
{
    internal static Setting[] All => new Setting[0];

    internal static void Compile(Configuration configuration) => configuration.Put(Parameter.FirstTransformer, 0);
}
