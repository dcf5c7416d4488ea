namespace Relay.Simulator;

/// <summary>
/// A part of a circuit. In each step it is a Norton equivalent: a conductance that changes only on switching, beside a
/// current that carries its past. The methods are listed in the order they are called; those of a step must not allocate.
/// </summary>
public abstract class Component
{
    /// <summary>The circuit, from <see cref="Attach"/> onward.</summary>
    protected internal Circuit Circuit { get; internal set; } = null!;

    /// <summary>Called when added. Works out what depends on the step, and may add nodes and further components.</summary>
    protected internal virtual void Attach()
    {
    }

    /// <summary>Adds the admittances and source currents at the power frequency.</summary>
    protected internal virtual void StampSteady(SteadyState steady)
    {
    }

    /// <summary>Sets the states from the solved phasors. Components start in the order they were added.</summary>
    protected internal virtual void Start(SteadyState steady)
    {
    }

    /// <summary>Adds the conductances, which must be symmetric and passive.</summary>
    protected internal virtual void Stamp(NodalMatrix matrix)
    {
    }

    /// <summary>Once a step, before the solution: gives the Norton currents to <see cref="Circuit.Draw"/>.</summary>
    protected internal virtual void BeginStep()
    {
    }

    /// <summary>Once a step, after the solution: reads <see cref="Circuit.Voltage"/> and advances the states.</summary>
    protected internal virtual void EndStep()
    {
    }
}

/// <summary>A component that switches on what it sees, such as a breaker at a current zero.</summary>
public abstract class SwitchingComponent : Component
{
    /// <summary>Looks at a trial solution. After a call to <see cref="Circuit.Restamp"/> the step is solved again.</summary>
    protected internal abstract void Review();
}

/// <summary>A branch that is solved by compensation, so that its changes cost no new factorisation.</summary>
public abstract class NonlinearBranch(Port port) : Component
{
    public Port Port => port;

    /// <summary>
    /// The current that this step's voltage would draw, beyond anything stamped, and its slope. It must be continuous, must
    /// not fall as the voltage rises, and must leave the states alone.
    /// </summary>
    protected internal abstract (double Amps, double Siemens) Evaluate(double volts);
}
