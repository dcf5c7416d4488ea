using Relay.Core.Transformer;

namespace Relay.Settings.Transformer;

internal static class TransformerNames
{
    public static string ElementName(int element) => element switch
    {
        TransformerElement.Restrained => "87T restrained differential",
        TransformerElement.Incremental => "87T incremental differential",
        TransformerElement.Unrestrained => "87U unrestrained differential",
        TransformerElement.Reversal => "87T reversal after CT saturation",
        TransformerElement.Wavelet => "87T wavelet correlation",
        TransformerElement.WaveShape => "87T wave shape",
        TransformerElement.ExternalFault => "external fault detector",
        TransformerElement.Overexcitation => "87T overexcitation block",
        TransformerElement.StandingDifferential => "87T standing differential",
        _ => "transformer",
    };
}
