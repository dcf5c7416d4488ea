using Relay.Core.Line;
using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Reclose;

/// <summary>The place of the reclose scheme in the core. It has no elements yet.</summary>
internal sealed class RecloseScheme
{
    private readonly Journal _journal;

    public RecloseScheme(RawSamples raw, FrontEnd front, InputGuard guard, PoleMonitor poles, TripLatch trip, LineScheme line, Journal journal)
    {
        _journal = journal;
    }

    /// <summary>A single-phase earth fault may now trip its own pole alone.</summary>
    public bool AllowsSinglePoleTrip { get; private set; }

    public bool BlocksReclose { get; private set; }

    public bool Closes { get; private set; }

    public void Configure(int[] parameters) => _journal.Show(Signal.FirstReclose, parameters[Parameter.FirstReclose]);

    public void Step(int inputs) => _journal.Show(Signal.FirstReclose, inputs);
}
