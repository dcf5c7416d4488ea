using Relay.Core.Kernels;
using Relay.Core.Line;
using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Reclose;

/// <summary>
/// Single-shot, single-pole reclosing (79). It follows the poles as the currents show them, whoever tripped them.
/// </summary>
internal sealed class RecloseScheme
{
    private const int ClosePulseUs = 200_000;

    // A pole that restrikes in the breaker conducts for a loop or two, and has not closed.
    private const int ClosedUs = 40_000;

    // The poles of a three-pole trip are all seen open within this time, and the first is not worth watching.
    private const int PoleScatterUs = 25_000;

    // How long after our own trip a pole that opens is taken as its result.
    private const int OwnTripUs = 500_000;

    private readonly FrontEnd _front;
    private readonly InputGuard _guard;
    private readonly OpenPoles _poles;
    private readonly TripLatch _trip;
    private readonly LineScheme _line;
    private readonly Journal _journal;
    private readonly HealthyPair _healthy;
    private readonly FaultLoop _loop;
    private readonly ArcWatch _arc;
    private readonly DelayTimer _closed = new();
    private readonly DelayTimer _permanent = new();

    private RecloseMode _mode;
    private bool _watchesArc;
    private int _fixedDeadUs;
    private int _deioniseUs;
    private int _maximumDeadUs;
    private int _reclaimUs;
    private int _closeFailureUs;

    private RecloseState _state;
    private int _stateUs;
    private int _pole;
    private int _watchedPole;
    private int _failure;
    private bool _hasShotPole;

    public RecloseScheme(
        RawSamples raw, FrontEnd front, InputGuard guard, PoleMonitor poles, TripLatch trip, LineScheme line, Journal journal)
    {
        _front = front;
        _guard = guard;
        _poles = new OpenPoles(front, poles);
        _healthy = new HealthyPair(front);
        _trip = trip;
        _line = line;
        _journal = journal;
        _loop = new FaultLoop(front);
        _arc = new ArcWatch(raw, front, _loop, journal);
    }

    /// <summary>A single-phase earth fault may now trip its own pole alone.</summary>
    public bool AllowsSinglePoleTrip =>
        CanReclose && !_trip.IsLockedOut && (_state == RecloseState.Ready || _state == RecloseState.Dead);

    /// <summary>With reclosing off this serves another recloser, which may close once the arc's path has deionised.</summary>
    public bool BlocksReclose => _mode == RecloseMode.Off
        ? _watchedPole != Phases.None && !IsDeionised
        : _state == RecloseState.Dead || _state == RecloseState.Failing || _state == RecloseState.Standby;

    public bool Closes => _state == RecloseState.Closing;

    private bool CanReclose => _mode == RecloseMode.Fixed || (_mode == RecloseMode.Adaptive && _watchesArc);

    private bool IsDeionised => _arc.QuietUs >= _deioniseUs && _arc.IsProvedFree;

    private bool IsTrusted => _front.IsReady && !_guard.HasFailed && !_guard.IsInDoubt;

    public void Configure(int[] parameters)
    {
        _mode = (RecloseMode)parameters[RecloseParameter.Mode];
        _watchesArc = parameters[RecloseParameter.WatchesArc] != 0;
        _fixedDeadUs = parameters[RecloseParameter.FixedDeadUs];
        _deioniseUs = parameters[RecloseParameter.DeioniseUs];
        _maximumDeadUs = parameters[RecloseParameter.MaximumDeadUs];
        _reclaimUs = parameters[RecloseParameter.ReclaimUs];
        _closeFailureUs = parameters[RecloseParameter.CloseFailureUs];
        _closed.Configure(ClosedUs, 0);
        _permanent.Configure(parameters[RecloseParameter.PermanentUs], 0);
        _poles.Clear();
        _loop.Clear();
        _arc.Configure(parameters);
        _pole = Phases.None;
        _watchedPole = Phases.None;
        _failure = 0;
        _hasShotPole = false;
        Enter(RecloseState.Ready);
    }

    public void Step(int inputs)
    {
        if (_mode == RecloseMode.Off && !_watchesArc)
        {
            return;
        }

        _poles.Step();
        WatchArc();
        if (_mode == RecloseMode.Off)
        {
            return;
        }

        _stateUs = FixedMath.Elapse(_stateUs, _front.StepUs);
        _closed.Run(_poles.Open == Phases.None, _front.StepUs);
        switch (_state)
        {
            case RecloseState.Ready:
                AwaitFault();
                break;
            case RecloseState.Dead:
                RunDeadTime();
                break;
            case RecloseState.Closing:
            case RecloseState.Reclaim:
                RunReclaim();
                break;
            case RecloseState.Failing:
                TripAndLockOut();
                break;
            default:
                AwaitService();
                break;
        }
    }

    private void WatchArc()
    {
        bool isAlone = (_trip.SealedIn & ~_poles.Open) == Phases.None || _poles.SingleUs >= PoleScatterUs;

        // Once we have closed, the voltage that comes back is no restrike.
        bool isWanted = _watchesArc && Phases.IsSingle(_poles.Open) && (isAlone || _watchedPole == _poles.Open) && !_hasShotPole;
        int pole = isWanted ? _poles.Open : Phases.None;
        if (pole != _watchedPole)
        {
            _watchedPole = pole;
            _arc.Begin(Phases.NumberOf(pole), _poles.SingleUs);
        }

        _loop.Step(_line.IsStarted || _poles.Open != Phases.None);
        if (pole == Phases.None)
        {
            return;
        }

        _front.HoldOffsets();
        _front.HoldFrequency();
        if (_front.IsReady && !_guard.HasFailed)
        {
            _arc.Step();
            _journal.Show(RecloseSignal.DeioniseUs, _deioniseUs);
        }
        else
        {
            _arc.Forget();
        }
    }

    private void AwaitFault()
    {
        int involved = _trip.SealedIn | _poles.Open;
        if (_trip.SealedIn != Phases.None && !Phases.IsSingle(_trip.SealedIn))
        {
            Enter(RecloseState.Standby);
        }
        else if (Phases.IsSingle(involved) && HasOpenedOnFault())
        {
            _pole = involved;
            _permanent.Clear();
            _healthy.Restart();
            Enter(RecloseState.Dead);
            _stateUs = _poles.SingleUs;
        }
    }

    // A current that stops while its voltage stays may be a broken CT circuit, which must lead to no trip.
    private bool HasOpenedOnFault()
    {
        if (!Phases.IsSingle(_poles.Open) || !_front.IsReady)
        {
            return false;
        }

        bool isOurs = _state == RecloseState.Ready && _trip.SinceTripUs < OwnTripUs;
        return isOurs || _poles.IsDead(Phases.NumberOf(_poles.Open));
    }

    private void RunDeadTime()
    {
        WatchHealthyPhases();
        bool isAdaptive = _mode == RecloseMode.Adaptive;
        bool isPermanent = _permanent.Run(isAdaptive && _arc.IsPermanent && !_arc.MayHideArc, _front.StepUs);
        if ((_trip.SealedIn & ~_pole) != Phases.None)
        {
            Fail(RecloseElement.EvolvingFault);
        }
        else if (_poles.Open == Phases.All)
        {
            Enter(RecloseState.Standby);
        }
        else if (_closed.IsOn && _trip.SealedIn == Phases.None)
        {
            Enter(RecloseState.Reclaim);
        }
        else if (isPermanent)
        {
            Fail(RecloseElement.PermanentFault);
        }
        else if (_stateUs >= _maximumDeadUs)
        {
            Fail(RecloseElement.MaximumDeadTime);
        }
        else if ((isAdaptive ? IsDeionised : _stateUs >= _fixedDeadUs) && MayClose())
        {
            _hasShotPole = true;
            _journal.Raise(EventKind.Close, _pole, isAdaptive ? RecloseElement.AdaptiveClose : RecloseElement.FixedClose);
            Enter(RecloseState.Closing);
        }
    }

    private void WatchHealthyPhases()
    {
        if (_front.IsReady)
        {
            _healthy.Step(Phases.NumberOf(_pole));
        }
        else
        {
            _healthy.Restart();
        }
    }

    private bool MayClose() => IsTrusted && _poles.Open == _pole && _trip.SealedIn == Phases.None && !_trip.IsLockedOut
        && !_line.SeesFault && _healthy.IsSound;

    private void RunReclaim()
    {
        bool hasClosed = _closed.IsOn;
        _hasShotPole &= !hasClosed;
        if (_trip.SealedIn != Phases.None || (!_hasShotPole && HasOpenedOnFault()))
        {
            Fail(RecloseElement.FaultInReclaim);
        }
        else if (_hasShotPole && _closeFailureUs != 0 && _stateUs >= _closeFailureUs && Phases.IsSingle(_poles.Open))
        {
            Fail(RecloseElement.CloseFailure);
        }
        else if (_poles.Open == Phases.All)
        {
            Enter(RecloseState.Standby);
        }
        else if (hasClosed && _stateUs >= _reclaimUs)
        {
            Enter(RecloseState.Ready);
        }
        else if (hasClosed || _stateUs >= ClosePulseUs || !_front.IsReady || _guard.HasFailed)
        {
            // The reclaim time runs on from the close command, and a pulse that was cut short is never repeated.
            _state = RecloseState.Reclaim;
        }
    }

    private void Fail(int element)
    {
        _failure = element;
        Enter(RecloseState.Failing);
        TripAndLockOut();
    }

    private void TripAndLockOut()
    {
        if (_trip.Trip(Phases.All, _failure))
        {
            _trip.LockOut(Phases.All, _failure);
            Enter(RecloseState.Standby);
        }
    }

    // A breaker that was closed by hand gets a reclaim time too, since the fault may still be there.
    private void AwaitService()
    {
        if (_closed.IsOn && _trip.SealedIn == Phases.None && !_trip.IsLockedOut)
        {
            _hasShotPole = false;
            Enter(RecloseState.Reclaim);
        }
    }

    private void Enter(RecloseState state)
    {
        _state = state;
        _stateUs = 0;
    }
}
