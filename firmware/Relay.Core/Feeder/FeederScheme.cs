using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Feeder;

/// <summary>The place of the feeder scheme in the core. It has no elements yet.</summary>
internal sealed class FeederScheme
{
    private readonly Journal _journal;

    public FeederScheme(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _journal = journal;
    }

    public void Configure(int[] parameters) => _journal.Show(Signal.FirstFeeder, parameters[Parameter.FirstFeeder]);

    public void Step(int inputs) => _journal.Show(Signal.FirstFeeder, inputs);
}
