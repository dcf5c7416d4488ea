using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Incremental distance (21). A fault can at most cancel the voltage where it lies, so where the voltage worked out for the reach
/// point changes by more than was there, the fault is nearer. The excess is summed over time: the waves that ring on a long line
/// also overshoot, but by a bounded area, the voltage times their journey to the reach point and back.
/// </summary>
internal sealed class IncrementalDistance
{
    // Near a voltage zero, a resistive fault beyond the reach shifts the phase enough to pass a purely instantaneous restraint.
    private const int RestraintFloor = 55 * PerUnit.Percent;
    private const int Margin = 6 * PerUnit.Percent;
    private const int LeastArea = PerUnit.One * 3 / 2;
    private const int LargestArea = 1 << 28;
    private const int LagSteps = 1;

    // Two journeys, in steps for each radian, with a tenth to spare.
    private const int RingingStepsPerRadian = 28;

    // The square root of 3, inverted, Q16.
    private const int PairScale = 37837;

    private readonly IncrementalQuantities _changes;
    private readonly PreFaultState _before;
    private readonly Journal _journal;
    private readonly IncrementalSelector _selector;
    private readonly int[] _reachChanges = new int[Loop.Count + 1];
    private readonly int[] _reachVoltages = new int[Loop.Count + 1];
    private readonly int[] _reachReal = new int[3];
    private readonly int[] _reachImaginary = new int[3];
    private readonly int[] _areas = new int[Loop.Count];
    private readonly int[] _highestVoltages = new int[Loop.Count];

    private int _reach;
    private int _ringingSteps;
    private bool _canTrip;

    public IncrementalDistance(IncrementalQuantities changes, PreFaultState before, Journal journal)
    {
        _changes = changes;
        _before = before;
        _journal = journal;
        _selector = new IncrementalSelector(changes);
    }

    public int Direction => _selector.Direction;

    public void Configure(int[] parameters)
    {
        _reach = parameters[LineParameter.IncrementalReach];
        _canTrip = _reach != 0 && parameters[LineParameter.IsLineKnown] != 0;
        _ringingSteps = FixedMath.Scale(parameters[LineParameter.TravelAngle], _reach) * RingingStepsPerRadian;
        _selector.Restart();
    }

    public void Begin()
    {
        _selector.Restart();
        for (int phase = 0; phase < 3; phase++)
        {
            _reachReal[phase] = _before.Voltages.Real(phase) - FixedMath.Scale(_before.Drops.Real(phase), _reach);
            _reachImaginary[phase] = _before.Voltages.Imaginary(phase) - FixedMath.Scale(_before.Drops.Imaginary(phase), _reach);
        }

        for (int loop = 0; loop < Loop.Count; loop++)
        {
            _areas[loop] = 0;
            _highestVoltages[loop] = 0;
        }
    }

    public void End() => _journal.Show(LineSignal.IncrementalArea, 0);

    /// <summary>Runs one step of a fault's first cycle. Returns the faulted phase, all three for any other fault in reach, or none.</summary>
    public int Step(int tick, int openPhases)
    {
        _changes.MeasureDrops();
        int lagged = tick >= LagSteps ? tick - LagSteps : tick - LagSteps + Cycle.Steps;
        int cosine = Cycle.Cosine(lagged) * Cycle.HalfSteps;
        int sine = Cycle.Sine(lagged) * Cycle.HalfSteps;
        for (int phase = 0; phase < 3; phase++)
        {
            _reachChanges[phase] = _changes.Voltage(phase) - FixedMath.Scale(_changes.Drop(phase), _reach);
            _reachVoltages[phase] = (int)((((long)_reachReal[phase] * cosine) - ((long)_reachImaginary[phase] * sine)) >> Cycle.WeightShift);
        }

        Loop.Complete(_reachChanges);
        Loop.Complete(_reachVoltages);
        _selector.Step(_reachChanges, openPhases);
        int operated = _canTrip ? SumExcess(openPhases) : 0;
        if (operated == 0 || Direction != Core.Direction.Forward)
        {
            return Phases.None;
        }

        // With a pole open, any further fault trips the rest, so there is nothing to select.
        int faulted = openPhases == Phases.None ? _selector.FaultedPhases() : Phases.All;
        int wanted = openPhases != Phases.None ? ~0 : faulted == Phases.All ? Phases.All << Loop.FirstPhasePair : faulted;
        return (operated & wanted) != 0 ? faulted : Phases.None;
    }

    // Returns a bit for each loop whose area is over its threshold.
    private int SumExcess(int openPhases)
    {
        int operated = 0;
        int nearest = 0;
        int nearestThreshold = 0;
        for (int loop = 0; loop < Loop.Count; loop++)
        {
            int voltage = _reachVoltages[loop];
            int fall = voltage < 0 ? _reachChanges[loop] : -_reachChanges[loop];
            voltage = FixedMath.Abs(voltage);
            if (!Loop.IsEarth(loop))
            {
                voltage = FixedMath.Scale(voltage, PairScale);
                fall = FixedMath.Scale(fall, PairScale);
            }

            int area = _areas[loop] + fall - FixedMath.Max(voltage, RestraintFloor) - Margin;
            _highestVoltages[loop] = FixedMath.Max(_highestVoltages[loop], voltage);
            _areas[loop] = area <= 0 || (Loop.PhasesOf(loop) & openPhases) != 0 ? 0 : FixedMath.Min(area, LargestArea);
            if (_areas[loop] > 0)
            {
                int threshold = LeastArea + FixedMath.Scale(FixedMath.Min(_highestVoltages[loop], 2 * PerUnit.One), _ringingSteps);
                operated |= area > threshold ? 1 << loop : 0;
                nearestThreshold = _areas[loop] > nearest ? threshold : nearestThreshold;
                nearest = FixedMath.Max(nearest, _areas[loop]);
            }
        }

        _journal.Show(LineSignal.IncrementalArea, nearest);
        _journal.Show(LineSignal.IncrementalAreaThreshold, nearest == 0 ? LeastArea + _ringingSteps : nearestThreshold);
        return operated;
    }
}
