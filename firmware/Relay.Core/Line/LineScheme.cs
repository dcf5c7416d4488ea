using Relay.Core.Kernels;
using Relay.Core.Measurement;
using Relay.Core.Overcurrent;
using Relay.Core.Tripping;

namespace Relay.Core.Line;

/// <summary>The line profile: runs the elements, and decides from what they see whether to trip, and which poles.</summary>
internal sealed class LineScheme
{
    private const int FrequencyHoldSteps = 10 * Cycle.Steps;

    private readonly FrontEnd _front;
    private readonly PoleMonitor _poles;
    private readonly TripLatch _trip;
    private readonly Journal _journal;
    private readonly LineModel _line = new();
    private readonly Disturbance _disturbance = new();
    private readonly IncrementalQuantities _changes;
    private readonly Starter _starter;
    private readonly PhasorElements _phasor;
    private readonly IncrementalDistance _incremental;
    private readonly OvercurrentBackup _overcurrent;

    private bool _isReporting;
    private int _deadAtStart;
    private int _incrementalPhases;

    public LineScheme(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _front = front;
        _poles = poles;
        _trip = trip;
        _journal = journal;
        _changes = new IncrementalQuantities(front);
        _starter = new Starter(front, _changes, journal);
        _phasor = new PhasorElements(front, poles, trip, _line, _disturbance, journal);
        _incremental = new IncrementalDistance(front, _line, _changes, _phasor.Before, journal);
        _overcurrent = new OvercurrentBackup(front, journal);
    }

    /// <summary>The starter has seen a disturbance that is not over.</summary>
    public bool IsStarted => _disturbance.IsActive;

    /// <summary>A zone holds a fault on a live phase, whether or not it has timed out.</summary>
    public bool SeesFault => _phasor.ZoneHoldsFault;

    public void Configure(int[] parameters)
    {
        _line.Configure(parameters);
        _disturbance.Restart();
        _changes.Restart();
        _starter.Configure(parameters);
        _phasor.Configure(parameters);
        _incremental.Configure(parameters);
        _overcurrent.Configure(parameters);
        _isReporting = false;
        _deadAtStart = Phases.None;
        _incrementalPhases = Phases.None;
    }

    public void Step(bool allowSinglePole)
    {
        _changes.Step();
        _starter.Step();
        _overcurrent.Step(_phasor.DeadPhases != Phases.None);
        if (!_front.IsReady)
        {
            _disturbance.Restart();
            _incrementalPhases = Phases.None;
            _phasor.Prepare();
            return;
        }

        FollowDisturbance();
        _phasor.Step(_deadAtStart);
        RunIncrementalDistance();
        Decide(allowSinglePole);
        if (_disturbance.IsActive || _phasor.DeadPhases != Phases.None)
        {
            _front.HoldOffsets();
        }

        if ((_disturbance.IsActive && _disturbance.Steps < FrequencyHoldSteps) || _phasor.MayBeRinging)
        {
            _front.HoldFrequency();
        }
    }

    private void FollowDisturbance()
    {
        bool isSudden = _starter.Element != 0;
        if (_disturbance.IsActive)
        {
            _disturbance.Step(!isSudden && !_phasor.ZoneHoldsFault);
            if (!_disturbance.IsActive)
            {
                _phasor.Before.Thaw(_phasor.DeadPhases);
            }
        }
        else if (isSudden || _phasor.ZoneHoldsFault)
        {
            _deadAtStart = _phasor.DeadPhases;
            _disturbance.Begin(isSudden && _phasor.Before.IsSteady);
            _incremental.Begin(_starter.Background, _phasor.Before.CarriedCurrent, _deadAtStart);
            Announce(isSudden ? _starter.Element : LineElement.Zone2, isSudden ? _changes.ChangedPhases : Phases.All);
        }
        else if (_phasor.EarthFaultPickedUp || _overcurrent.IsPickedUp)
        {
            Announce(_phasor.EarthFaultPickedUp ? LineElement.ResidualStarter : LineElement.OvercurrentStarter, Phases.All);
        }
        else
        {
            _isReporting &= _trip.SealedIn != Phases.None;
        }
    }

    // A fault that grows slowly and then flashes over is one fault, with one start.
    private void Announce(int element, int phases)
    {
        if (!_isReporting)
        {
            _isReporting = true;
            _phasor.Report.Begin();
            _journal.Raise(EventKind.Start, phases, element);
        }
    }

    private void RunIncrementalDistance()
    {
        if (!_disturbance.IsClean || _disturbance.Steps > IncrementalDistance.WindowSteps)
        {
            return;
        }

        if (_disturbance.Steps == IncrementalDistance.WindowSteps)
        {
            _incremental.End();
            return;
        }

        int phases = _trip.SealedIn == Phases.All ? Phases.None : _incremental.Step();
        _incrementalPhases |= _phasor.IsBlockedByFuse ? Phases.None : phases;
    }

    private void Decide(bool allowSinglePole)
    {
        if (_incrementalPhases != Phases.None
            && (Trip(_incrementalPhases, LineElement.IncrementalDistance, allowSinglePole) || _disturbance.Steps > Cycle.Steps))
        {
            _incrementalPhases = Phases.None;
        }

        if (_phasor.OperatedElement != 0)
        {
            Trip(_phasor.OperatedPhases, _phasor.OperatedElement, allowSinglePole);
        }

        if (_overcurrent.OperatedElement != 0)
        {
            Trip(Phases.All, _overcurrent.OperatedElement, false);
        }
    }

    private bool Trip(int faultedPhases, int element, bool allowSinglePole)
    {
        if ((faultedPhases & ~_trip.SealedIn) == Phases.None)
        {
            return true;
        }

        // One pole alone may open only while the other two are closed and stay so.
        bool isAlone =
            ((_trip.SealedIn | _phasor.UnsettledPhases | _deadAtStart | _poles.ReportedOpen) & ~faultedPhases) == Phases.None;
        bool singlePole = allowSinglePole && Phases.IsSingle(faultedPhases) && isAlone
            && !_phasor.Before.HealthyPoleMayBeOpen(Phases.NumberOf(faultedPhases));
        if (!_trip.Trip(singlePole ? faultedPhases : Phases.All, element))
        {
            return false;
        }

        if (element < Element.FirstReclose)
        {
            _phasor.Report.NoteTrip(faultedPhases);
        }

        return true;
    }
}
