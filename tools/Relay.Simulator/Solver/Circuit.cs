using System.Numerics;

namespace Relay.Simulator;

/// <summary>
/// An electromagnetic-transient simulation by nodal analysis at a fixed step. Add nodes and components, call
/// <see cref="Start"/>, then <see cref="Step"/>. The matrix is factored only when something switches.
/// </summary>
/// <param name="stepS">The time step.</param>
/// <param name="frequencyHz">The frequency of the sources, which may be off nominal.</param>
public sealed class Circuit(double stepS, double frequencyHz)
{
    private const int MostTrialsPerStep = 12;

    private readonly List<Component> _added = [];
    private readonly PriorityQueue<Action, (double TimeS, int Order)> _schedule = new();
    private Component[] _components = [];
    private SwitchingComponent[] _switches = [];
    private Compensation? _compensation;
    private NodalMatrix _matrix = null!;
    private SteadyState? _steady;
    private double[] _injectedAmps = [];
    private double[] _volts = [];
    private int _nodeCount;
    private int _scheduledCount;
    private long _stepCount;
    private bool _isStale = true;

    public double StepS => stepS;

    public double FrequencyHz => frequencyHz;

    /// <summary>The factor of the stepping rule; see <see cref="History"/>.</summary>
    public double Rate { get; } = 1.5 / stepS;

    /// <summary>The time of the step being solved, or last solved.</summary>
    public double TimeS { get; private set; }

    public bool IsStarted => _steady is not null;

    public SteadyState Steady => _steady ?? throw new InvalidOperationException("The circuit has not been started.");

    public Port AddNode()
    {
        RequireNotStarted();
        return Port.OfNode(_nodeCount++);
    }

    public Port[] AddBus(int conductors = 3) => [.. Enumerable.Range(0, conductors).Select(_ => AddNode())];

    public T Add<T>(T component)
        where T : Component
    {
        RequireNotStarted();
        _added.Add(component);
        component.Circuit = this;
        component.Attach();
        return component;
    }

    /// <summary>Runs an action just before the step nearest to the time is solved, or the next step if that has passed.</summary>
    public void At(double timeS, Action action) => _schedule.Enqueue(action, (timeS, _scheduledCount++));

    /// <summary>
    /// Puts the circuit in its steady state at a time before anything happens. Nothing can be added afterwards.
    /// </summary>
    public void Start(double atS = 0)
    {
        RequireNotStarted();
        _stepCount = (long)(atS / stepS);
        TimeS = _stepCount * stepS;
        _components = [.. _added];
        _switches = [.. _added.OfType<SwitchingComponent>()];
        NonlinearBranch[] nonlinear = [.. _added.OfType<NonlinearBranch>()];
        _compensation = nonlinear.Length > 0 ? new Compensation(nonlinear, _nodeCount) : null;
        _matrix = new NodalMatrix(_nodeCount);
        _injectedAmps = new double[_nodeCount];
        _steady = new SteadyState(_nodeCount, frequencyHz, stepS, TimeS);
        _added.ForEach(component => component.StampSteady(_steady));
        _steady.Solve();
        _volts = [.. Enumerable.Range(0, _nodeCount).Select(node => _steady.Voltage(Port.OfNode(node)).Real)];
        _added.ForEach(component => component.Start(_steady));
    }

    public void Step()
    {
        TimeS = ++_stepCount * stepS;
        while (_schedule.TryPeek(out _, out (double TimeS, int) due) && due.TimeS < TimeS + (stepS / 2))
        {
            _schedule.Dequeue()();
        }

        Array.Clear(_injectedAmps);
        foreach (Component component in _components)
        {
            component.BeginStep();
        }

        Solve();
        for (int trial = 1; trial < MostTrialsPerStep && AnySwitched(); trial++)
        {
            Solve();
        }

        foreach (Component component in _components)
        {
            component.EndStep();
        }
    }

    public void RunUntil(double timeS)
    {
        while (TimeS < timeS - (stepS / 2))
        {
            Step();
        }
    }

    public double Voltage(Port port) => port.Read(_volts);

    /// <summary>For <see cref="Component.BeginStep"/>: the current that the port draws in this step at zero voltage.</summary>
    public void Draw(Port port, double amps) => port.Add(_injectedAmps, -amps);

    /// <summary>Says that a component's conductance has changed.</summary>
    public void Restamp() => _isStale = true;

    /// <summary>When a port's steady voltage next stands at an angle after its rising zero: 90° is the positive peak.</summary>
    public double TimeOfAngle(Port port, double degrees, double notBeforeS)
    {
        Complex phasor = Steady.Voltage(port);
        double turns = ((degrees - 90) / 360) - (phasor.Phase / Math.Tau) + (Steady.TimeS * frequencyHz);
        return (turns + Math.Ceiling((notBeforeS * frequencyHz) - turns)) / frequencyHz;
    }

    private bool AnySwitched()
    {
        foreach (SwitchingComponent component in _switches)
        {
            component.Review();
        }

        return _isStale;
    }

    private void Solve()
    {
        if (_isStale)
        {
            _isStale = false;
            _matrix.Clear();
            foreach (Component component in _components)
            {
                component.Stamp(_matrix);
            }

            _matrix.Factor();
            _compensation?.Prepare(_matrix);
        }

        _injectedAmps.AsSpan().CopyTo(_volts);
        _matrix.Solve(_volts);
        _compensation?.Apply(_volts);
    }

    private void RequireNotStarted()
    {
        if (IsStarted)
        {
            throw new InvalidOperationException("The circuit has been started, and can no longer be changed.");
        }
    }
}
