using Relay.Core;
using Relay.Hal.Virtual;

namespace Relay.Bench.Transformer;

/// <summary>
/// What each relay made of one case. Times are from the internal fault, or else the event; infinity is no trip.
/// </summary>
internal sealed class TransformerOutcome
{
    /// <summary>From this share of a winding, shorted turns draw more than the pickup at any load and tap.</summary>
    public const int LargeTurnsPercent = 8;

    /// <summary>
    /// The published count, given a whole cycle: at its own rate, at the boards' rate, and with the window halved to match.
    /// </summary>
    public static readonly PublishedWaveletRule[] WholeCycleRules = [new(1, 64, 1), new(2, 64, 1), new(2, 32, 1)];

    private readonly double _earliestMs;

    public TransformerOutcome(string group, ScenarioCase options, TransformerRig rig, VirtualBoard board)
    {
        (Group, Case) = (group, options);
        double fromMs = (rig.InternalFaultS ?? rig.EventS) * 1000;
        _earliestMs = group == TransformerCases.OntoFault ? (rig.EventS * 1000) - fromMs : 0;
        RelayEvent[] trips = [.. board.Events.Where(raised => raised.Kind == EventKind.Trip)];
        TripMs = trips.Length > 0 ? trips[0].Ms - fromMs : double.PositiveInfinity;
        TripElement = trips.Length > 0 ? trips[0].ElementName : null;
        InrushElement = board.Events.Where(raised => raised.Kind == EventKind.Inrush).Select(raised => (int?)raised.Element)
            .FirstOrDefault();
        FaultType = board.FirstFault?.Type;
        IsHealthy = rig.InternalFaultS is null;

        var currents = new ReferenceCurrents(rig);
        PublishedMs = PublishedWaveletRule.AsPublished.TripMs(currents) - fromMs;
        HarmonicMs = SecondHarmonicRelay.TripMs(currents) - fromMs;
        PeakPu = currents.Differential.Max(phase => phase.Max(Math.Abs));
        SecondHarmonicShare = SecondHarmonicRelay.FirstCycleShare(currents);
        WholeCycleMs = IsEnergisingInrush || IsTerminalFault
            ? [.. WholeCycleRules.Select(rule => rule.TripMs(currents) - fromMs)] : [];
    }

    public string Group { get; }

    public ScenarioCase Case { get; }

    public bool IsHealthy { get; }

    public bool IsEnergisingInrush => Group is TransformerCases.Inrush or TransformerCases.LowHarmonic;

    public bool IsEnergisedFault => Group is TransformerCases.Loaded or TransformerCases.Unloaded;

    public bool IsTerminalFault => IsEnergisedFault || Group == TransformerCases.OntoFault;

    public bool IsLargeTurnFault =>
        Group == TransformerCases.Turns && Case.Number(TransformerFaultScenario.TurnsPercent) >= LargeTurnsPercent;

    public bool HasIdealCts => Case.IsDefault(TransformerScenario.HighCtPu) && Case.IsDefault(TransformerScenario.LowCtPu);

    public double TripMs { get; }

    public string? TripElement { get; }

    public bool Tripped => double.IsFinite(TripMs);

    public bool TrippedEarly => TripMs < _earliestMs;

    public int? InrushElement { get; }

    public string? FaultType { get; }

    public bool HasWrongType =>
        FaultType is not null && FaultType != Case.Word(TransformerFaultScenario.Type).Replace("ABCG", "ABC");

    public double PublishedMs { get; }

    public double HarmonicMs { get; }

    public double[] WholeCycleMs { get; }

    /// <summary>The highest sample of differential current.</summary>
    public double PeakPu { get; }

    public double SecondHarmonicShare { get; }

    public string Describe() => Tripped ? $"{TripElement} at {TripMs:0.0} ms" : "no trip";
}
