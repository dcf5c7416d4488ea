using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Line;

/// <summary>The place of the line scheme in the core. It has no elements yet.</summary>
internal sealed class LineScheme
{
    private readonly Journal _journal;

    public LineScheme(FrontEnd front, PoleMonitor poles, TripLatch trip, Journal journal)
    {
        _journal = journal;
    }

    /// <summary>The starter has seen a disturbance that is not over.</summary>
    public bool IsStarted { get; private set; }

    /// <summary>The type of the latest fault, as in <see cref="Signal.FaultType"/>.</summary>
    public int FaultType { get; private set; }

    public int FaultDirection { get; private set; }

    public void Configure(int[] parameters) => _journal.Show(Signal.FirstLine, parameters[Parameter.FirstLine]);

    public void Step(bool allowSinglePole) => _journal.Show(Signal.FirstLine, allowSinglePole ? 1 : 0);
}
