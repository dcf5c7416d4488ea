using Relay.Core.Kernels;
using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Transformer;

/// <summary>Transformer differential protection (87T): decides from its elements, then trips three poles and locks out.</summary>
internal sealed class TransformerScheme
{
    private const int NoElement = 0;

    private readonly FrontEnd _front;
    private readonly TripLatch _trip;
    private readonly Journal _journal;
    private readonly DifferentialCurrents _currents;
    private readonly RestrainedElement _restrained;
    private readonly InrushDiscriminator _wavelet;
    private readonly LimbCurrents _limbs = new();
    private readonly GapDetector _gaps;
    private readonly DisturbanceMonitor _disturbance;
    private readonly UnrestrainedElement _unrestrained;
    private readonly SaturatedFaultElement _saturated;
    private readonly ShapeVerdict _shapes;
    private readonly TransformerReport _report;

    private bool _isMatched;
    private bool _wasReady;

    public TransformerScheme(RawSamples raw, FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _front = front;
        _trip = trip;
        _journal = journal;
        _currents = new DifferentialCurrents(front);
        _restrained = new RestrainedElement(front, _currents);
        _gaps = new GapDetector(_limbs);
        _wavelet = new InrushDiscriminator(raw, _currents, _restrained, _limbs, _gaps);
        _disturbance = new DisturbanceMonitor(front, _currents, _restrained);
        _unrestrained = new UnrestrainedElement(_limbs);
        _saturated = new SaturatedFaultElement(_currents, _limbs);
        _shapes = new ShapeVerdict(_currents, _restrained, _limbs, _gaps, _wavelet);
        _report = new TransformerReport(_restrained, _wavelet, _gaps, _limbs, _saturated, journal);
    }

    public void Configure(int[] parameters)
    {
        _isMatched = parameters[TransformerParameter.IsMatched] != 0;
        _currents.Configure(parameters);
        _restrained.Configure(parameters);
        _wavelet.Configure(parameters);
        _disturbance.Configure(parameters);
        _unrestrained.Configure(parameters);
        _saturated.Configure(parameters);
        _shapes.Configure(parameters);
        _report.Configure(parameters);
        Forget();
        if ((Profile)parameters[Parameter.Profile] == Profile.Transformer)
        {
            _journal.Show(TransformerSignal.DipLimit, InrushDiscriminator.MostDipsOfFault);
            _journal.Show(TransformerSignal.GapFreeLimit, GapDetector.FaultSteps);
            _journal.Show(TransformerSignal.RiseLimit, parameters[TransformerParameter.Unrestrained]);
            _journal.Show(TransformerSignal.FifthLimit, parameters[TransformerParameter.FifthHarmonic]);
            _journal.Show(TransformerSignal.ThroughLimit, DisturbanceMonitor.ThroughFaultLevel);
        }
    }

    public void Step(int inputs)
    {
        _currents.Step();
        _wavelet.Step();
        if (!_front.IsReady)
        {
            if (_wasReady)
            {
                Forget();
            }

            return;
        }

        _wasReady = true;
        Measure();
        int element = _disturbance.IsSecure ? DecideSecurely() : Decide();
        if (element != NoElement)
        {
            Trip(element);
        }
        else if (_trip.SealedIn != Phases.None && _restrained.PickedUp != Phases.None)
        {
            // The latch sees the high side only, and the low side may still feed the fault.
            _trip.Trip(Phases.All, _trip.LastElement);
        }

        bool isOutside = _isMatched ? _disturbance.IsFaultOutside : _currents.LargestLowSide > _limbs.LargestPeak;
        _report.Step(_disturbance.IsSecure, isOutside && _disturbance.IsSecure);
        Show();
    }

    private void Forget()
    {
        _wasReady = false;
        _shapes.Forget();
        _restrained.Forget();
        _limbs.Forget();
        _gaps.Forget();
        _disturbance.Forget();
        _unrestrained.Forget();
        _saturated.Forget();
    }

    private void Measure()
    {
        _restrained.Step(_disturbance.IsSecure);
        _limbs.Step(_currents.Samples);
        _gaps.Step(_isMatched ? _restrained.Mismatch : FixedMath.Max(_restrained.Mismatch, _currents.LargestLowSide));
        _disturbance.Step(_limbs.LargestPeak);
        int eventSteps = _restrained.EventSteps;
        _unrestrained.Step(eventSteps);
        _saturated.Step(eventSteps);
        _shapes.Step();

        // With no ratio, the high side's current is differential only while the low side has next to none.
        if (!_isMatched && eventSteps > Cycle.Steps - 8
            && 3 * _currents.LargestLowSide > _restrained.Operate(_restrained.LargestPhase))
        {
            _disturbance.HoldSecure();
        }

        if (eventSteps > 0 || _disturbance.IsSecure)
        {
            _front.HoldOffsets();
        }

        if (eventSteps > 0 && eventSteps < 3 * Cycle.Steps)
        {
            _front.HoldFrequency();
        }
    }

    private int Decide()
    {
        if (_isMatched && _disturbance.SeesInternalFault)
        {
            return TransformerElement.Incremental;
        }

        if (_isMatched && _unrestrained.IsAboveInrush)
        {
            return TransformerElement.Unrestrained;
        }

        if (_isMatched && _restrained.PickedUp != Phases.None && _saturated.SeesFault)
        {
            return TransformerElement.Reversal;
        }

        return _shapes.SeesFault ? TransformerElement.Restrained : NoElement;
    }

    private int DecideSecurely() =>
        _isMatched && _restrained.SinusoidalSteps(_restrained.LargestPhase) >= Cycle.HalfSteps
            ? TransformerElement.Restrained : NoElement;

    private void Trip(int element)
    {
        _report.BeforeTrip(element);
        if (_trip.Trip(Phases.All, element))
        {
            _trip.LockOut(Phases.All, element);
        }
    }

    private void Show()
    {
        int phase = _front.Tick & 3;
        if (phase < 3)
        {
            _journal.Show(TransformerSignal.Operate + phase, _restrained.Operate(phase));
            _journal.Show(TransformerSignal.Threshold + phase, _restrained.Threshold(phase));
            _journal.Show(TransformerSignal.Dips + phase, _wavelet.Dips(phase));
        }
        else
        {
            int largest = _restrained.LargestPhase;
            int share = (_restrained.Fifth(largest) << 7) / ((_restrained.Operate(largest) >> 1) + 1);
            _journal.Show(TransformerSignal.Fifth, _restrained.EventSteps > 0 ? FixedMath.Min(share, 256) << 8 : 0);
            _journal.Show(TransformerSignal.ChangeLimit, _isMatched && _disturbance.IsArmed ? _disturbance.Pickup : 0);
            _journal.Show(TransformerSignal.Secure, _disturbance.IsSecure ? 1 : 0);
        }

        _journal.Show(TransformerSignal.GapFreeSteps, FixedMath.Min(_gaps.GapFreeSteps, 2 * Cycle.Steps));
        _journal.Show(TransformerSignal.Change, _disturbance.LargestChange);
        _journal.Show(TransformerSignal.Rise, _unrestrained.Rise);
        _journal.Show(TransformerSignal.Through, _disturbance.Through);
    }
}
