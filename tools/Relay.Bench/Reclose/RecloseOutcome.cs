using Relay.Core;
using Relay.Core.Reclose;
using Relay.Hal.Virtual;

namespace Relay.Bench.Reclose;

/// <summary>What the relay did in one case, set against what happened. Times are in milliseconds; infinity is never.</summary>
internal sealed class RecloseOutcome
{
    private const double Never = double.PositiveInfinity;

    private readonly RelayEvent[] _events;
    private readonly double _openedMs;

    public RecloseOutcome(
        string group, ScenarioCase options, RelayUnderTest relay, RecloseRig rig, IEnumerable<RelayEvent> events)
    {
        (Group, Case, Relay, _events) = (group, options, relay, [.. events]);
        _openedMs = (rig.OpenedS ?? Never) * 1000;
        double[] strikesMs = [.. rig.Arc.StrikesS.Select(timeS => timeS * 1000)];
        double[] outsMs = [.. rig.Arc.ExtinctionsS.Select(timeS => timeS * 1000).Append(Never)];
        double contactMs = (rig.ContactS ?? Never) * 1000;
        double closeMs = FirstMs(EventKind.Close);
        bool IsFaulted(double ms) => ms >= contactMs || strikesMs.Zip(outsMs).Any(burn => ms >= burn.First && ms < burn.Second);

        HasFalseExtinction = _events.Any(raised => raised.Kind == EventKind.ArcExtinct && IsFaulted(raised.Ms));
        ClosedOntoFault = rig.ClosedOntoFault || (Closed && (IsFaulted(closeMs) || closeMs > rig.SecondFaultS * 1000));
        ArcMs = outsMs[0] - _openedMs;
        ExtinctionDelayMs = FirstMs(EventKind.ArcExtinct, outsMs[0]) - outsMs[0];
        DeadTimeMs = closeMs - _openedMs;
    }

    public string Group { get; }

    public ScenarioCase Case { get; }

    public RelayUnderTest Relay { get; }

    public bool HasFalseExtinction { get; }

    public bool ClosedOntoFault { get; }

    /// <summary>From the pole opening until the arc first went out.</summary>
    public double ArcMs { get; }

    public double ExtinctionDelayMs { get; }

    /// <summary>From the pole opening to the close command.</summary>
    public double DeadTimeMs { get; }

    public double PermanentMs => FirstMs(EventKind.FaultPermanent) - _openedMs;

    public bool IsTuned => Case.Word(RecloseScenario.Reactors) == "neutral" && Case.IsDefault(RecloseScenario.NeutralHenries);

    public bool Closed => Has(EventKind.Close);

    public bool LockedOut => Has(EventKind.Lockout);

    public bool SaidLive => _events.Any(raised => raised is { Kind: EventKind.Alarm, Element: RecloseElement.OpenPhaseLive });

    public bool Has(EventKind kind) => double.IsFinite(FirstMs(kind));

    public string Describe() => string.Join(", ", _events
        .Where(raised =>
            raised.Kind is not (EventKind.Start or EventKind.PoleOpen or EventKind.RecloseBlockOn or EventKind.RecloseBlockOff))
        .Select(raised => $"{raised.KindName} {raised.PhaseLetters} ({raised.ElementName}) at {raised.Ms - _openedMs:0} ms")
        .Prepend(double.IsFinite(ArcMs) ? $"arc out at {ArcMs:0} ms" : "fault stays"));

    private double FirstMs(EventKind kind, double fromMs = 0) =>
        _events.Where(raised => raised.Kind == kind && raised.Ms >= fromMs).Select(raised => raised.Ms).FirstOrDefault(Never);
}
