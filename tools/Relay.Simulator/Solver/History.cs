namespace Relay.Simulator;

/// <summary>
/// The last two values of a state, for Gear's second-order rule: <c>dx/dt = Circuit.Rate * (x - Base)</c> at the step being
/// solved. Unlike the trapezoidal rule it does not chatter after a switch opens or a core leaves saturation.
/// </summary>
public record struct History(double Last, double BeforeLast)
{
    /// <summary>The value that the state would take in this step if its derivative were zero.</summary>
    public readonly double Base => ((4.0 / 3) * Last) - ((1.0 / 3) * BeforeLast);

    public void Push(double value) => (BeforeLast, Last) = (Last, value);
}
