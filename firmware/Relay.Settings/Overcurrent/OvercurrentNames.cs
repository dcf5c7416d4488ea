using Relay.Core.Overcurrent;

namespace Relay.Settings.Overcurrent;

internal static class OvercurrentNames
{
    public static string ElementName(int element) => element switch
    {
        OvercurrentElement.PhaseInstantaneous => "50 instantaneous overcurrent",
        OvercurrentElement.PhaseTimed => "51 time overcurrent",
        OvercurrentElement.EarthInstantaneous => "50N instantaneous earth fault",
        OvercurrentElement.EarthTimed => "51N time earth fault",
        _ => "overcurrent",
    };
}
