using Relay.Core.Measurement;
using Relay.Core.Overcurrent;
using Relay.Core.Tripping;

namespace Relay.Core.Feeder;

/// <summary>The feeder profile: overcurrent, which trips all three poles.</summary>
internal sealed class FeederScheme
{
    private readonly TripLatch _trip;
    private readonly OvercurrentBackup _overcurrent;

    public FeederScheme(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _trip = trip;
        _overcurrent = new OvercurrentBackup(front, journal);
    }

    public void Configure(int[] parameters) => _overcurrent.Configure(parameters);

    public void Step(int inputs)
    {
        _overcurrent.Step((inputs & Phases.All) != Phases.None);
        if (_overcurrent.OperatedElement != OvercurrentElement.None)
        {
            _trip.Trip(Phases.All, _overcurrent.OperatedElement);
        }
    }
}
