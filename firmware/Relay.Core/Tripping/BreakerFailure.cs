using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>Breaker failure (50BF): a tripped pole that still carries fault current when it should long have cleared.</summary>
internal sealed class BreakerFailure
{
    private const int CurrentLevel = 20 * PerUnit.Percent;
    private const int StepsPerLook = 8;

    private readonly FrontEnd _front;
    private readonly PoleMonitor _poles;
    private readonly TripLatch _trip;
    private readonly Journal _journal;
    private readonly int[] _elapsedUs = new int[3];

    private int _delayUs;

    public BreakerFailure(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _front = front;
        _poles = poles;
        _trip = trip;
        _journal = journal;
    }

    public bool HasOperated { get; private set; }

    public void Configure(int[] parameters)
    {
        _delayUs = parameters[Parameter.BreakerFailureUs];
        Clear();
    }

    public void Step()
    {
        if ((_front.Tick & (StepsPerLook - 1)) != StepsPerLook - 1)
        {
            return;
        }

        if (_trip.SealedIn == Phases.None || _delayUs == 0)
        {
            Clear();
            return;
        }

        int conducting = _trip.SealedIn & ~_poles.WithoutCurrent;
        int failed = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            _elapsedUs[phase] = Phases.Has(conducting, phase) ? FixedMath.Elapse(_elapsedUs[phase], StepsPerLook * _front.StepUs) : 0;
            if (!HasOperated && _elapsedUs[phase] >= _delayUs && _front.Magnitude(Channel.Ia + phase) > CurrentLevel)
            {
                failed |= 1 << phase;
            }
        }

        if (failed != Phases.None && _trip.Trip(Phases.All, Element.BreakerFailure))
        {
            HasOperated = true;
            _journal.Raise(EventKind.Alarm, failed, Element.BreakerFailure);
            _trip.LockOut(Phases.All, Element.BreakerFailure);
        }
    }

    private void Clear()
    {
        HasOperated = false;
        for (int phase = 0; phase < 3; phase++)
        {
            _elapsedUs[phase] = 0;
        }
    }
}
