using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Transformer;

/// <summary>The place of the transformer scheme in the core. It has no elements yet.</summary>
internal sealed class TransformerScheme
{
    private readonly Journal _journal;

    public TransformerScheme(RawSamples raw, FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _journal = journal;
    }

    public void Configure(int[] parameters) => _journal.Show(Signal.FirstTransformer, parameters[Parameter.FirstTransformer]);

    public void Step(int inputs) => _journal.Show(Signal.FirstTransformer, inputs);
}
