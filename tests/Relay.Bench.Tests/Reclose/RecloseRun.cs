using Relay.Bench.Reclose;
using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Settings;

namespace Relay.Bench.Tests.Reclose;

/// <summary>One closed-loop run of the reclose scenario. Times are in milliseconds from the pole's opening.</summary>
internal sealed class RecloseRun : ICoreEngine
{
    private readonly ManagedEngine _core = new();
    private readonly List<(double Ms, int Outputs)> _outputs = [];
    private readonly Func<double, int> _inputs;

    /// <param name="words">Scenario options and relay settings, each as <c>name=value</c>.</param>
    /// <param name="inputs">Status bits to give the core at each time.</param>
    /// <param name="prepare">Changes the rig before it runs.</param>
    public RecloseRun(string words, Func<double, int>? inputs = null, Action<RecloseRig>? prepare = null)
    {
        _inputs = inputs ?? (_ => 0);
        var settings = new SettingValues();
        ScenarioCase options = ScenarioCase.Of<RecloseScenario>();
        foreach (string[] pair in words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word.Split('=')))
        {
            if (pair[0].Contains('.'))
            {
                Assert.IsNull(settings.TrySet(pair[0], pair[1]));
            }
            else
            {
                options = options.With(pair[0], pair[1], "test");
            }
        }

        Rig = (RecloseRig)new RecloseScenario().Build(options);
        prepare?.Invoke(Rig);
        VirtualBoard board = ClosedLoop.Run(Rig, options, new RelayUnderTest { Overrides = settings, NewEngine = () => this });
        Raised = [.. board.Events.Select(raised => raised with { Ms = raised.Ms - OpenedMs })];
    }

    public RecloseRig Rig { get; }

    public RelayEvent[] Raised { get; }

    public double ArcOutMs => (Rig.Arc.ExtinctionsS[^1] * 1000) - OpenedMs;

    ReadOnlySpan<int> ICoreEngine.Events => _core.Events;

    ReadOnlySpan<int> ICoreEngine.Signals => _core.Signals;

    private double OpenedMs => Rig.OpenedS * 1000 ?? double.PositiveInfinity;

    public RelayEvent[] All(EventKind kind) => [.. Raised.Where(raised => raised.Kind == kind)];

    public RelayEvent Only(EventKind kind)
    {
        Assert.HasCount(1, All(kind),
            string.Join("; ", Raised.Select(raised => $"{raised.Ms:0} {raised.KindName} {raised.ElementName}")));
        return All(kind)[0];
    }

    /// <summary>The times at which a contact was made, once the pole had opened.</summary>
    public double[] Made(int output) =>
        [.. _outputs.Where(frame => (frame.Outputs & output) == output && frame.Ms >= 0).Select(frame => frame.Ms)];

    public void AssertLockedOutUnclosed(int element)
    {
        Assert.IsEmpty(Made(Outputs.Close));
        Assert.IsEmpty(All(EventKind.Close));
        Assert.AreEqual(element, Only(EventKind.Lockout).Element);
        Assert.IsNotEmpty(Made(Outputs.TripAny));
        Assert.IsEmpty(All(EventKind.RecloseBlockOff));
    }

    void ICoreEngine.Configure(int[] parameters) => _core.Configure(parameters);

    int ICoreEngine.Process(short[] counts, int inputs)
    {
        double ms = (Rig.Circuit.TimeS * 1000) - OpenedMs;
        _outputs.Add((ms, _core.Process(counts, inputs | _inputs(ms))));
        return _outputs[^1].Outputs;
    }

    void IDisposable.Dispose() => _core.Dispose();
}
