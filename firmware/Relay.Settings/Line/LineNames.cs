using Relay.Core.Line;

namespace Relay.Settings.Line;

internal static class LineNames
{
    public static string ElementName(int element) => element switch
    {
        LineElement.PowerStarter => "FDC power starter",
        LineElement.VoltageStarter => "VC voltage starter",
        LineElement.CurrentStarter => "current change starter",
        LineElement.ResidualStarter => "residual current starter",
        LineElement.OvercurrentStarter => "overcurrent starter",
        LineElement.IncrementalDistance => "21 incremental distance",
        LineElement.Zone1 => "21 zone 1",
        LineElement.Zone2 => "21 zone 2",
        LineElement.EvolvingFault => "21 evolving fault",
        LineElement.DirectionalEarthFault => "67N directional earth fault",
        LineElement.SwitchOntoFault => "SOTF switch onto fault",
        LineElement.PowerSwing => "68 power swing",
        LineElement.FuseFailure => "60 VT fuse failure",
        _ => "line",
    };
}
