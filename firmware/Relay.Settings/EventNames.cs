using Relay.Core;
using Relay.Settings.Feeder;
using Relay.Settings.Line;
using Relay.Settings.Overcurrent;
using Relay.Settings.Reclose;
using Relay.Settings.Transformer;

namespace Relay.Settings;

/// <summary>The words for the core's numbers, the same on the console and on the host.</summary>
public static class EventNames
{
    public static string Kind(EventKind kind) => kind switch
    {
        EventKind.Start => "start",
        EventKind.Trip => "trip",
        EventKind.PoleOpen => "pole_open",
        EventKind.FaultTransient => "fault_transient",
        EventKind.FaultPermanent => "fault_permanent",
        EventKind.ArcExtinct => "arc_extinct",
        EventKind.Close => "close",
        EventKind.Lockout => "lockout",
        EventKind.RecloseBlockOn => "reclose_block_on",
        EventKind.RecloseBlockOff => "reclose_block_off",
        EventKind.Inrush => "inrush",
        EventKind.Hif => "hif",
        _ => "alarm",
    };

    public static string PhaseLetters(int phases) =>
        (Phases.Has(phases, 0) ? "A" : "") + (Phases.Has(phases, 1) ? "B" : "") + (Phases.Has(phases, 2) ? "C" : "");

    /// <summary>AG, BC, CAG, ABC and so on; null while the type is unknown.</summary>
    public static string? FaultType(int type)
    {
        int phases = type & Phases.All;
        if (phases == Phases.None)
        {
            return null;
        }

        string letters = phases == (Phases.C | Phases.A) ? "CA" : PhaseLetters(phases);
        return phases != Phases.All && (Phases.IsSingle(phases) || (type & Phases.Earth) != 0) ? letters + "G" : letters;
    }

    public static string ElementName(int element) => element switch
    {
        Element.FrameLost => "frame lost",
        Element.ChannelStuck => "channel stuck",
        Element.ChannelRailed => "channel railed",
        Element.Supervisor => "supervisor",
        Element.PoleMonitor => "52 pole current",
        Element.BreakerFailure => "50BF breaker failure",
        Element.RecloseInterlock => "79 reclose interlock",
        >= Element.FirstSupervisor => "supervisor",
        >= Element.FirstTransformer => TransformerNames.ElementName(element),
        >= Element.FirstFeeder => FeederNames.ElementName(element),
        >= Element.FirstOvercurrent => OvercurrentNames.ElementName(element),
        >= Element.FirstReclose => RecloseNames.ElementName(element),
        _ => LineNames.ElementName(element),
    };
}
