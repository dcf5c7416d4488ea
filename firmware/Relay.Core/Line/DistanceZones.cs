using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Phasor distance (21), zones 1 and 2. While changes are the fault's own, the faulted loop is measured by its reactance, with a
/// resistive reach. Later, and out of an unsteady state, the mho loops stand alone, as they need no knowledge of what came before.
/// </summary>
internal sealed class DistanceZones
{
    /// <summary>For this long after a start, the changes are taken as the first fault's own.</summary>
    public const int FirstFaultSteps = 5 * Cycle.HalfSteps;

    public const int ShownFar = 3 * PerUnit.One;

    private const int LargestVtTransient = 10 * PerUnit.Percent;
    private const int LeastEarthVoltage = 6 * PerUnit.Percent;

    private readonly LinePhasors _now;
    private readonly SequenceComponents _sequences;
    private readonly FaultClassifier _classifier;
    private readonly Disturbance _disturbance;
    private readonly ReactanceMeasure _reactance;
    private readonly MhoLoops _mho;
    private readonly Journal _journal;

    private int _zone1Reach;
    private int _zone2Reach;
    private int _resistiveReach;
    private int _zone1Count;
    private int _reverseHold;
    private int _nearestLoop;

    public DistanceZones(
        LinePhasors now, SequenceComponents sequences, FaultClassifier classifier, Disturbance disturbance,
        ReactanceMeasure reactance, MhoLoops mho, Journal journal)
    {
        _now = now;
        _sequences = sequences;
        _classifier = classifier;
        _disturbance = disturbance;
        _reactance = reactance;
        _mho = mho;
        _journal = journal;
    }

    /// <summary>There was a fault behind within the last cycle, so the current may be reversing.</summary>
    public bool WasReverse => _reverseHold > 0;

    public bool Zone1Operated { get; private set; }

    /// <summary>A loop lies in zone 1 or zone 2, released or not.</summary>
    public bool HasPickedUp { get; private set; }

    /// <summary>The one faulted phase, or all three for any other fault.</summary>
    public int FaultedPhases { get; private set; }

    public void Configure(int[] parameters)
    {
        _zone1Reach = parameters[LineParameter.Zone1Reach];
        _zone2Reach = parameters[LineParameter.Zone2Reach];
        _resistiveReach = parameters[LineParameter.ResistiveReach];
        Restart();
    }

    public void Restart()
    {
        _zone1Count = 0;
        _reverseHold = 0;
        _nearestLoop = Loop.None;
        Zone1Operated = false;
        HasPickedUp = false;
        FaultedPhases = Phases.None;
    }

    public void Measure(int blockedPhases)
    {
        int loop = _classifier.FaultLoop;
        bool isClean = _disturbance.IsClean && loop != Loop.None;
        bool isFirstFault = isClean && _disturbance.Steps < FirstFaultSteps;
        bool isReverse = IsReverse(isFirstFault, blockedPhases);
        _reverseHold = isReverse ? LinePhasors.MeasuresPerCycle : FixedMath.Max(_reverseHold - 1, 0);

        bool hasReactance = isClean && !isReverse && HasReactance(loop, blockedPhases);
        int reactance = hasReactance ? ReactanceDistance(loop) : MhoLoops.Far;
        int mho = isReverse ? MhoLoops.Far : NearestMho(isClean && Loop.IsEarth(loop), isFirstFault);
        int distance = mho;
        if (isFirstFault && hasReactance && (_nearestLoop == loop || reactance < mho))
        {
            distance = reactance == MhoLoops.Far ? FixedMath.Max(mho, _reactance.Distance) : reactance;
            _nearestLoop = loop;
        }

        int nearest = FixedMath.Min(FixedMath.Min(distance, mho), CouldBeLoad() ? MhoLoops.Far : reactance);
        HasPickedUp = nearest < FixedMath.Max(_zone1Reach, _zone2Reach);
        _nearestLoop = _nearestLoop == Loop.None ? loop : _nearestLoop;
        FaultedPhases = HasPickedUp ? SelectPhases(isClean) : Phases.None;
        RunZone1(distance, isClean && _reactance.IsValid, isFirstFault);
    }

    private void RunZone1(int distance, bool hasUncertainty, bool isFirstFault)
    {
        int farthest = distance + (hasUncertainty && distance < _zone1Reach ? Uncertainty(distance, _classifier.FaultLoop) : 0);
        _zone1Count = farthest < _zone1Reach && _reverseHold == 0 ? FixedMath.Min(_zone1Count + 1, 100) : 0;
        Zone1Operated = _zone1Count > 0 && _zone1Count >= CountsToOperate(farthest, hasUncertainty && isFirstFault);
        _journal.Show(LineSignal.Distance, FixedMath.Min(farthest, ShownFar));
        _journal.Show(LineSignal.Zone1Reach, _zone1Reach);
        _journal.Show(LineSignal.Zone2Reach, _zone2Reach);
    }

    // An open pole makes a negative sequence of its own.
    private bool IsReverse(bool isFirstFault, int blockedPhases) => isFirstFault
        ? _classifier.Direction == Direction.Reverse
        : blockedPhases == Phases.None && _sequences.NegativeDirection == Direction.Reverse;

    private bool HasReactance(int loop, int blockedPhases) =>
        _reactance.IsValid && (Loop.PhasesOf(loop) & blockedPhases) == 0 && _classifier.IsForward;

    // Zone 2 has no resistive reach where load could lie: balanced, and under twice the rated current at full voltage.
    private bool CouldBeLoad() =>
        _sequences.NegativeDirection != Direction.Forward && _sequences.PositiveCurrent <= 2 * _sequences.PositiveVoltage;

    private int NearestMho(bool isSinglePhase, bool isFirstFault)
    {
        int nearest = MhoLoops.Far;
        _nearestLoop = Loop.None;

        // A residual current with no residual voltage may be a saturated CT's.
        bool hasEarthVoltage = _now.Voltages.Size(Loop.Residual) > LeastEarthVoltage;
        bool isOneLoop = isSinglePhase || (isFirstFault && _classifier.Type == Phases.All);
        for (int loop = 0; loop < Loop.Count; loop++)
        {
            int distance = _mho.Distance(loop);
            bool isOther = isFirstFault || isSinglePhase
                ? loop != _classifier.FaultLoop
                : Loop.IsEarth(loop) && HasSecondPhase(loop);

            // Loops other than the faulted one cover a fault between circuits. They overreach, so they must see it well inside.
            if (isOther)
            {
                int allowance = Loop.IsEarth(loop) && !hasEarthVoltage ? distance : distance / 8;
                distance = isOneLoop ? MhoLoops.Far : distance + allowance;
            }

            if (distance < nearest)
            {
                nearest = distance;
                _nearestLoop = loop;
            }
        }

        return nearest;
    }

    private bool HasSecondPhase(int phase) =>
        FixedMath.Max(_now.Currents.Size(Phases.Next(phase)), _now.Currents.Size(Phases.Previous(phase)))
        > _now.Currents.Size(phase) / 2;

    private int ReactanceDistance(int loop)
    {
        // Between two phases the fault's resistance is shared by both.
        int reach = Loop.IsEarth(loop) ? _resistiveReach : _resistiveReach * 3 / 4;
        bool isInside =
            _reactance.Resistance < reach && _reactance.Resistance > -reach / 4 && _reactance.Distance > -PerUnit.One / 2;
        if (!isInside)
        {
            return MhoLoops.Far;
        }

        int tilted = _reactance.Distance + FixedMath.Scale(_reactance.Sensitivity, _classifier.Tilt());
        return FixedMath.Max(0, FixedMath.Min(tilted, MhoLoops.Far - 1));
    }

    private int SelectPhases(bool isClean)
    {
        if (_nearestLoop == Loop.None || !Loop.IsEarth(_nearestLoop))
        {
            return Phases.All;
        }

        bool isAlone =
            isClean ? _classifier.FaultLoop == _nearestLoop || !HasSecondPhase(_nearestLoop) : IsOnlyEarthLoop(_nearestLoop);
        return isAlone ? Loop.PhasesOf(_nearestLoop) : Phases.All;
    }

    private bool IsOnlyEarthLoop(int phase) =>
        !HasSecondPhase(phase)
            || FixedMath.Min(_mho.Distance(Phases.Next(phase)), _mho.Distance(Phases.Previous(phase))) == MhoLoops.Far;

    // A capacitor VT's transient is never more than a share of the nominal voltage, and a saturated CT shows as resistance.
    private int Uncertainty(int distance, int loop)
    {
        int transient = Loop.IsEarth(loop) ? LargestVtTransient : LargestVtTransient * 7 / 4;
        int limit = FixedMath.Max(FixedMath.Quotient(transient, _now.Drops.Size(loop)), (distance / 4) + _reactance.Sensitivity);
        return FixedMath.Min(_reactance.Allowance(_nearestLoop == loop), limit);
    }

    // With no measure of the uncertainty, time must do instead.
    private int CountsToOperate(int distance, bool isJudged)
    {
        if (isJudged)
        {
            return _reactance.Uncertainty < _zone1Reach / 2 ? 1 : 2;
        }

        bool isDeep = distance < _zone1Reach * 5 / 8;
        bool isFaint = _nearestLoop != Loop.None && _now.Drops.Size(_nearestLoop) < 2 * LargestVtTransient;
        return isDeep && !isFaint ? 3 : isDeep || !isFaint ? 5 : LinePhasors.MeasuresPerCycle;
    }
}
