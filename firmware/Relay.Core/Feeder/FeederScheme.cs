using Relay.Core.Kernels;
using Relay.Core.Measurement;
using Relay.Core.Overcurrent;
using Relay.Core.Tripping;

namespace Relay.Core.Feeder;

/// <summary>The feeder profile: overcurrent trips all three poles, and a high-impedance fault alarms or trips.</summary>
internal sealed class FeederScheme
{
    // An arc that pauses for less than this is the same fault.
    private const int SameArcUs = 10_000_000;

    // So is a pickup that returns within this time.
    private const int SamePickupUs = 60_000;

    private readonly FrontEnd _front;
    private readonly PoleMonitor _poles;
    private readonly TripLatch _trip;
    private readonly Journal _journal;
    private readonly OvercurrentBackup _overcurrent;
    private readonly HighImpedanceDetector _arcs;
    private readonly FaultTyper _typer;
    private readonly DelayTimer _started = new();
    private readonly DelayTimer _arcing = new();

    private int _action;
    private int _alarmedPhases;

    public FeederScheme(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _front = front;
        _poles = poles;
        _trip = trip;
        _journal = journal;
        _overcurrent = new OvercurrentBackup(front, journal);
        _arcs = new HighImpedanceDetector(front, journal);
        _typer = new FaultTyper(front);
    }

    public void Configure(int[] parameters)
    {
        _action = parameters[FeederParameter.Action];
        _alarmedPhases = Phases.None;
        _overcurrent.Configure(parameters);
        _arcs.Configure(parameters);
        _typer.Clear();
        _started.Configure(0, SamePickupUs);
        _arcing.Configure(0, SameArcUs);
    }

    public void Step(int inputs)
    {
        // Only the breaker's own contacts block the earth stages: a broken conductor also stops a phase's current.
        _overcurrent.Step((inputs & _poles.WithoutCurrent & Phases.All) != Phases.None);
        FollowOvercurrent();
        if (_action != FeederParameter.Off)
        {
            _arcs.Step(_started.IsOn);
            FollowArc();
        }
    }

    private void FollowOvercurrent()
    {
        bool wasStarted = _started.IsOn;
        if (_started.Run(_overcurrent.IsPickedUp, _front.StepUs) && !wasStarted)
        {
            _journal.Raise(EventKind.Start, _overcurrent.FaultedPhases, _overcurrent.PickedUpElement);
        }

        _typer.Step(_started.IsOn);
        bool wasSealedIn = _trip.SealedIn != Phases.None;
        int element = _overcurrent.OperatedElement;
        if (element != OvercurrentElement.None && _trip.Trip(Phases.All, element) && !wasSealedIn)
        {
            Report(_typer.FindType());
        }
    }

    private void FollowArc()
    {
        int element = _arcs.OperatedElement;
        bool wasArcing = _arcing.IsOn;
        _arcing.Run(element != FeederElement.None, _front.StepUs);
        if (element == FeederElement.None)
        {
            return;
        }

        int phase = _arcs.FaultedPhase;
        _alarmedPhases = wasArcing ? _alarmedPhases : Phases.None;
        if (!wasArcing || (phase & ~_alarmedPhases) != Phases.None)
        {
            _alarmedPhases |= phase;
            _journal.Raise(EventKind.Hif, phase, element);
            Report(phase == Phases.None ? Phases.None : phase | Phases.Earth);
        }

        // The conductor may be on the ground, so nothing may close onto it again.
        if (_action == FeederParameter.Trip && _trip.Trip(Phases.All, element))
        {
            _trip.LockOut(Phases.All, element);
        }
    }

    private void Report(int faultType)
    {
        _journal.BeginFault();
        _journal.Show(Signal.FaultType, faultType);
    }
}
