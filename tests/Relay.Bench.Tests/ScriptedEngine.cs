using Relay.Core;
using Relay.Hal.Virtual;

namespace Relay.Bench.Tests;

/// <summary>Stands in for the core on the default board, with outputs that are a function of the time in milliseconds.</summary>
internal sealed class ScriptedEngine(Func<double, int> outputsAt, int element) : ICoreEngine
{
    private const double FrameMs = 0.5;

    private readonly int[] _signals = new int[Core.Signal.Count];
    private int[] _events = [];
    private int _frames;
    private int _outputs;

    public ReadOnlySpan<int> Events => _events;

    public ReadOnlySpan<int> Signals => _signals;

    /// <summary>Each new trip output raises an event in the name of <paramref name="element"/>.</summary>
    public static RelayUnderTest Relay(Func<double, int> outputsAt, int element = Core.Line.LineElement.Zone1) =>
        new() { NewEngine = () => new ScriptedEngine(outputsAt, element) };

    public void Configure(int[] parameters) => _frames = 0;

    public int Process(short[] counts, int inputs)
    {
        int outputs = outputsAt(++_frames * FrameMs);
        int tripped = outputs & ~_outputs & Outputs.TripAny;
        _events = tripped == 0 ? [] : [EventWord.Pack(EventKind.Trip, tripped, element)];
        return _outputs = outputs;
    }

    public void Dispose()
    {
    }
}
