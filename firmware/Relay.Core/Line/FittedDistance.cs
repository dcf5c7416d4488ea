using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Zone 1 (21) on a fit of the faulted loop to everything since the fault's onset. It needs no full window, so it is sooner than
/// the phasors; and a capacitor VT's transient, which is largest at the onset, stays in its misfit.
/// </summary>
internal sealed class FittedDistance
{
    private const int LeastEquations = 6;
    private const int SettledEquations = 9;

    // How many misfits the fault must lie inside the reach: twice what any fault beyond the line has shown on the bench.
    private const int SettledMargin = 5 * PerUnit.One / 2;
    private const int EarlyMargin = 10 * PerUnit.One;

    private readonly LineModel _line;
    private readonly LinePhasors _now;
    private readonly FaultClassifier _classifier;
    private readonly LineEquations _equations;
    private readonly Journal _journal;
    private readonly CircuitCrossing _crossing;
    private readonly LoopFit _whole;
    private readonly LoopFit _spread;
    private readonly LoopFit _cross;

    private int _reach;
    private int _resistiveReach;
    private int _spreadAt;
    private int _farthest;

    public FittedDistance(LineModel line, LinePhasors now, FaultClassifier classifier, LineEquations equations, Journal journal)
    {
        _line = line;
        _now = now;
        _classifier = classifier;
        _equations = equations;
        _journal = journal;
        _crossing = new CircuitCrossing(now, classifier);
        _whole = new LoopFit(equations, false);
        _spread = new LoopFit(equations, false);
        _cross = new LoopFit(equations, true);
    }

    /// <summary>The one faulted phase, all three for any other fault in reach, or none.</summary>
    public int OperatedPhases { get; private set; }

    /// <summary>The voltage that the better fit of the faulted loop leaves unexplained, in lines; 0 with no fit.</summary>
    public int Misfit => _whole.Count == 0 ? 0
        : _spread.Count < LeastEquations ? _whole.Misfit : FixedMath.Min(_whole.Misfit, _spread.Misfit);

    public void Configure(int[] parameters)
    {
        _reach = parameters[LineParameter.Zone1Reach];
        _resistiveReach = FixedMath.Ratio(parameters[LineParameter.ResistiveReach], parameters[LineParameter.Reactance]);
        Restart();
    }

    public void Restart()
    {
        _whole.Restart();
        _spread.Restart();
        _cross.Restart();
        _spreadAt = 0;
        OperatedPhases = Phases.None;
        _journal.Show(LineSignal.FittedDistance, DistanceZones.ShownFar);
    }

    public void Measure(int blockedPhases)
    {
        int loop = _classifier.FaultLoop;
        OperatedPhases = Phases.None;
        _farthest = DistanceZones.ShownFar;
        if (loop == Loop.None)
        {
            return;
        }

        // An earth fault that has spread obeys its new loop's equation only from then on.
        if (_whole.FittedLoop != Loop.None && Loop.IsEarth(_whole.FittedLoop) && _whole.FittedLoop != loop)
        {
            _spreadAt = _equations.Count - 1;
        }

        _whole.Follow(loop, Loop.IsEarth(loop) && _now.IsCoupled ? 1 : 0, 0);
        Judge(_whole, Margin(_whole), blockedPhases);
        if (_spreadAt > 0 && !Loop.IsEarth(loop))
        {
            _spread.Follow(loop, 0, _spreadAt);
            Judge(_spread, EarlyMargin, blockedPhases);
        }

        if (_line.HasParallel)
        {
            MeasureCrossing(blockedPhases);
        }

        _journal.Show(LineSignal.FittedDistance, _farthest);
    }

    private static int Margin(LoopFit fit) => fit.Count < SettledEquations ? EarlyMargin : SettledMargin;

    private void MeasureCrossing(int blockedPhases)
    {
        _crossing.Measure();
        if (_crossing.FaultLoop != Loop.None)
        {
            _cross.Follow(_crossing.FaultLoop, _crossing.Coupling, 0);
            Judge(_cross, Margin(_cross), blockedPhases);
        }
    }

    private void Judge(LoopFit fit, int margin, int blockedPhases)
    {
        // Between two phases the fault's resistance is shared by both.
        int resistiveReach = Loop.IsEarth(fit.FittedLoop) ? _resistiveReach : _resistiveReach * 3 / 4;
        bool applies = fit.Count >= LeastEquations && (Loop.PhasesOf(fit.FittedLoop) & blockedPhases) == 0
            && fit.Resistance < resistiveReach && fit.Resistance > -resistiveReach / 4
            && fit.Distance < 2 * PerUnit.One && fit.MisfitShare < PerUnit.One && _classifier.IsForward;
        if (!applies)
        {
            return;
        }

        int farthest = fit.Distance + FixedMath.Scale(FixedMath.Scale(fit.Distance, fit.MisfitShare), margin)
            + FixedMath.Scale(fit.Sensitivity, _classifier.Tilt());
        _farthest = FixedMath.Min(_farthest, farthest);
        if (farthest < _reach)
        {
            OperatedPhases |= fit != _cross && Loop.IsEarth(fit.FittedLoop) ? Loop.PhasesOf(fit.FittedLoop) : Phases.All;
        }
    }
}
