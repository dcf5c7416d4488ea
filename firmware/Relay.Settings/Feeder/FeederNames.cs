using Relay.Core.Feeder;

namespace Relay.Settings.Feeder;

internal static class FeederNames
{
    public static string ElementName(int element) => element switch
    {
        FeederElement.CrossEntropy => "HIF cross-entropy",
        FeederElement.BuildUp => "HIF build-up",
        _ => "feeder",
    };
}
