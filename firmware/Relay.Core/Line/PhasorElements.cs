using Relay.Core.Kernels;
using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Line;

/// <summary>
/// The line elements that work on phasors. Each runs ten times a cycle, one job in each step, to spread the load evenly.
/// </summary>
internal sealed class PhasorElements
{
    private readonly FrontEnd _front;
    private readonly TripLatch _trip;
    private readonly LineModel _line;
    private readonly Disturbance _disturbance;
    private readonly Journal _journal;
    private readonly LinePhasors _now;
    private readonly CycleMeans _means;
    private readonly PreFaultState _before;
    private readonly SequenceComponents _sequences;
    private readonly FaultClassifier _classifier;
    private readonly ReactanceMeasure _reactance;
    private readonly MhoLoops _mho;
    private readonly DistanceZones _zones;
    private readonly LineEquations _equations;
    private readonly FittedDistance _fitted;
    private readonly EvolvingFault _evolving;
    private readonly SwingBlocking _swing;
    private readonly FuseFailure _fuse;
    private readonly DeadPoles _dead;
    private readonly SwitchOntoFault _switchOntoFault;
    private readonly DirectionalEarthFault _earthFault;
    private readonly FaultReporter _report;
    private readonly DelayTimer _zonePickup = new();
    private readonly DelayTimer _zone2Delay = new();

    private bool _hasZone2;

    public PhasorElements(FrontEnd front, PoleMonitor poles, TripLatch trip, LineModel line,
        Disturbance disturbance, Journal journal)
    {
        _front = front;
        _trip = trip;
        _line = line;
        _disturbance = disturbance;
        _journal = journal;
        _now = new LinePhasors(front, line);
        _means = new CycleMeans(front, line);
        _before = new PreFaultState(_now);
        _sequences = new SequenceComponents(_now);
        _classifier = new FaultClassifier(_now, _before);
        _reactance = new ReactanceMeasure(_now, _means, _classifier);
        _mho = new MhoLoops(_now, _sequences);
        _zones = new DistanceZones(_now, _sequences, _classifier, disturbance, _reactance, _mho, journal);
        _equations = new LineEquations(front, line, _before);
        _fitted = new FittedDistance(line, _now, _classifier, _equations, journal);
        _evolving = new EvolvingFault(_mho);
        _swing = new SwingBlocking(_now, _sequences, _classifier, disturbance);
        _fuse = new FuseFailure(_now, _sequences);
        _dead = new DeadPoles(_now, poles, trip);
        _switchOntoFault = new SwitchOntoFault(_now, _dead);
        _earthFault = new DirectionalEarthFault(_now, _sequences, journal);
        _report = new FaultReporter(_classifier, _reactance, line, journal);
    }

    public PreFaultState Before => _before;

    public FaultReporter Report => _report;

    public int DeadPhases => _dead.Dead;

    /// <summary>An open phase rings at its own frequency for a second or so.</summary>
    public bool MayBeRinging => _dead.ShortestDeadUs < 2_000_000;

    public int UnsettledPhases => _dead.Unsettled;

    /// <summary>
    /// One phase with neither voltage nor current may just as well be open, and the other two then stay protected.
    /// </summary>
    public bool IsBlockedByFuse => _fuse.HasFailed && !(Phases.IsSingle(_fuse.FailedPhases) && _fuse.FailedPhases == _dead.Dead);

    public bool EarthFaultPickedUp => _earthFault.HasPickedUp;

    /// <summary>A zone has picked up and is released.</summary>
    public bool ZoneHoldsFault => _zonePickup.IsOn && _swing.Releases;

    /// <summary>The element that asks for a trip, or 0.</summary>
    public int OperatedElement { get; private set; }

    /// <summary>The one faulted phase, or all three for any other fault.</summary>
    public int OperatedPhases { get; private set; }

    private int BlockedPhases => IsBlockedByFuse ? Phases.All : _dead.Unsettled;

    private int ElapsedUs => _front.StepUs * LinePhasors.StepsPerMeasure;

    public void Configure(int[] parameters)
    {
        _hasZone2 = parameters[LineParameter.Zone2Reach] != 0;
        _zone2Delay.Configure(parameters[LineParameter.Zone2DelayUs], 0);

        // A fault that changes its type drops out of the zones for as long as the filter takes to follow.
        _zonePickup.Configure(0, 30_000);
        _now.Restart();
        _means.Restart();
        _before.Restart(Phases.None);
        _sequences.Configure(parameters);
        _zones.Configure(parameters);
        _equations.Configure(parameters[LineParameter.Zone1Reach]);
        _fitted.Configure(parameters);
        _evolving.Configure(parameters);
        _swing.Configure(parameters);
        _fuse.Restart();
        _dead.Restart();
        _switchOntoFault.Configure(parameters);
        _earthFault.Configure(parameters);
        _report.Restart();
        Forget();
    }

    /// <summary>
    /// Runs in place of <see cref="Step"/> until the front end is ready, so that the memories are full by then.
    /// </summary>
    public void Prepare()
    {
        _equations.Step(0);
        switch (_front.Tick & 7)
        {
            case 0:
                _now.Measure();
                break;
            case 1:
                Forget();
                break;
            case 3:
                _sequences.Measure(true);
                break;
            case 4:
                if (_front.Age > Cycle.Steps + (2 * LinePhasors.StepsPerMeasure))
                {
                    _dead.Measure(ElapsedUs);
                }

                break;
            case 5:
                PrimePreFaultState();
                break;
        }
    }

    public void Step(int deadAtStart)
    {
        // The first part of a sudden fault belongs to the incremental element, which needs the time. The phasors hardly show it yet.
        int job = _front.Tick & 7;
        _equations.Step(_disturbance.IsClean ? _disturbance.Steps : 0);
        if (job == 0)
        {
            _now.Measure();
        }

        if (_disturbance.IsClean && _disturbance.Steps < IncrementalDistance.WindowSteps)
        {
            return;
        }

        switch (job)
        {
            case 0:
                break;
            case 1:
                Classify(deadAtStart);
                break;
            case 2:
                _sequences.Measure(_dead.Unsettled == Phases.All);
                _means.Measure();
                break;
            case 3:
                MeasureLoops();
                break;
            case 4:
                RunZones();
                break;
            case 5:
                Supervise();
                break;
            case 6:
                RunBackup();
                break;
            default:
                if (_disturbance.IsActive)
                {
                    RunFit();
                    _report.Measure(_disturbance.Steps, deadAtStart == Phases.All,
                        _trip.SealedIn != Phases.None, !IsBlockedByFuse);
                }

                break;
        }
    }

    private void Forget()
    {
        _classifier.Restart();
        _reactance.Invalidate();
        _mho.Restart();
        _zones.Restart();
        _equations.Restart();
        _fitted.Restart();
        _evolving.Restart();
        _swing.Restart();
        _switchOntoFault.Restart();
        _earthFault.Restart();
        _zonePickup.Clear();
        _zone2Delay.Clear();
        OperatedElement = 0;
        OperatedPhases = Phases.None;
    }

    // The first valid phasors, then two more, so that a system which is not steady has shown it by the time the front end is ready.
    private void PrimePreFaultState()
    {
        const int FirstValidAge = Cycle.Steps + (2 * LinePhasors.StepsPerMeasure) + 6;
        if (_front.Age <= FirstValidAge)
        {
            _before.Restart(_dead.Dead);
        }
        else if (_front.Age > FrontEnd.ReadySteps - (2 * LinePhasors.StepsPerMeasure) - 1)
        {
            _before.Advance(_dead.Dead);
        }
    }

    private void Classify(int deadAtStart)
    {
        if (_disturbance.IsActive)
        {
            _classifier.Measure(deadAtStart == Phases.All ? Phases.None : deadAtStart & _dead.Dead, deadAtStart == Phases.All);
            return;
        }

        _classifier.Restart();
        _reactance.Invalidate();
        _equations.Restart();
        _fitted.Restart();
        _journal.Show(LineSignal.Direction, Direction.Unknown);
        if (_front.Tick == 1 || _front.Tick == Cycle.HalfSteps + 1)
        {
            _before.Advance(_dead.Dead);
        }
    }

    private void MeasureLoops()
    {
        if (_line.IsKnown)
        {
            _mho.Measure(BlockedPhases);
        }
    }

    private void RunZones()
    {
        if (!_line.IsKnown)
        {
            return;
        }

        if (_classifier.FaultLoop != Loop.None)
        {
            _reactance.Measure(_disturbance.Steps >= Cycle.Steps + (2 * LinePhasors.StepsPerMeasure), _fitted.Misfit);
        }

        _zones.Measure(BlockedPhases);
        _evolving.Measure(_trip.SealedIn);
        if (_evolving.HasOperated)
        {
            Operate(LineElement.EvolvingFault, Phases.All);
        }
        else if (_zones.Zone1Operated && _swing.ReleasesZone1)
        {
            Operate(LineElement.Zone1, _zones.FaultedPhases);
        }
        else
        {
            OperatedElement = 0;
        }
    }

    private void RunFit()
    {
        bool isFirstFault = _disturbance.IsClean && _disturbance.Steps < DistanceZones.FirstFaultSteps;
        if (!_line.IsKnown || !isFirstFault || _trip.SealedIn == Phases.All)
        {
            _fitted.Restart();
            return;
        }

        _fitted.Measure(BlockedPhases);
        if (_fitted.OperatedPhases != Phases.None && !_zones.WasReverse && OperatedElement == 0)
        {
            Operate(LineElement.Zone1, _fitted.OperatedPhases);
        }
    }

    private void Supervise()
    {
        _dead.Measure(ElapsedUs);
        bool hadFailed = _fuse.HasFailed;
        int openPhases = _dead.Dead == Phases.All ? Phases.All : _trip.SealedIn | _dead.SwitchedOff;
        _fuse.Measure(_disturbance.IsActive, openPhases, _dead.SwitchedOff, ElapsedUs);
        if (_fuse.HasFailed && !hadFailed)
        {
            _journal.Raise(EventKind.Alarm, _fuse.FailedPhases, LineElement.FuseFailure);
        }

        _journal.Show(LineSignal.FuseFailed, _fuse.HasFailed ? 1 : 0);
        _switchOntoFault.Measure(ElapsedUs);
        if (_switchOntoFault.HasOperated && _line.IsKnown && !_fuse.HasFailed)
        {
            Operate(LineElement.SwitchOntoFault, Phases.All);
        }
    }

    private void RunBackup()
    {
        bool wasSwinging = _swing.IsSwinging;
        _swing.Measure(_zones.HasPickedUp, _zonePickup.Run(_zones.HasPickedUp, ElapsedUs),
            Phases.IsSingle(_dead.Dead), ElapsedUs);
        if (_swing.IsSwinging && !wasSwinging)
        {
            _journal.Raise(EventKind.Alarm, Phases.All, LineElement.PowerSwing);
        }

        _journal.Show(LineSignal.SwingBlocked, _zones.HasPickedUp && !_swing.Releases ? 1 : 0);
        _earthFault.Measure(_dead.Unsettled != Phases.None || _fuse.HasFailed, ElapsedUs);
        if (_zone2Delay.Run(ZoneHoldsFault, ElapsedUs) && _zones.HasPickedUp && _hasZone2)
        {
            Operate(LineElement.Zone2, _zones.FaultedPhases);
        }
        else if (_earthFault.HasOperated && _line.IsKnown)
        {
            int phases = _report.Type & Phases.All;
            Operate(LineElement.DirectionalEarthFault, Phases.IsSingle(phases) ? phases : Phases.All);
        }
    }

    private void Operate(int element, int phases)
    {
        OperatedElement = element;
        OperatedPhases = phases;
    }
}
