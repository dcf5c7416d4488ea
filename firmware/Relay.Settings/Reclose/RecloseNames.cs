using Relay.Core.Reclose;

namespace Relay.Settings.Reclose;

internal static class RecloseNames
{
    public static string ElementName(int element) => element switch
    {
        RecloseElement.ArcIndex => "79 arc index",
        RecloseElement.QuietArc => "79 direct-current arc",
        RecloseElement.Breakaway => "79 arc index fall",
        RecloseElement.RecoveryAngle => "79 recovery voltage angle",
        RecloseElement.RecoveryOffset => "79 recovery voltage offset",
        RecloseElement.RecoveryBeat => "79 recovery voltage beat",
        RecloseElement.Restrike => "79 restrike",
        RecloseElement.OpenPhaseLive => "79 open phase live",
        RecloseElement.AdaptiveClose => "79 adaptive reclose",
        RecloseElement.FixedClose => "79 fixed dead time",
        RecloseElement.PermanentFault => "79 permanent fault",
        RecloseElement.MaximumDeadTime => "79 maximum dead time",
        RecloseElement.EvolvingFault => "79 fault in dead time",
        RecloseElement.FaultInReclaim => "79 fault in reclaim time",
        RecloseElement.CloseFailure => "79 close failure",
        RecloseElement.DeadPhase => "79 dead phase",
        _ => "79 reclose",
    };
}
