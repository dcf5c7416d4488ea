using System.Numerics;

namespace Relay.Simulator;

/// <summary>A voltage or current that a component publishes, in volts or amperes.</summary>
public sealed class Signal
{
    /// <summary>The value at the end of the last step.</summary>
    public double Value { get; set; }

    /// <summary>The peak phasor of the steady state that the run started from.</summary>
    public Complex Phasor { get; private set; }

    public static Signal[] Several(int count) => [.. Enumerable.Range(0, count).Select(_ => new Signal())];

    public void Start(Complex phasor) => (Phasor, Value) = (phasor, phasor.Real);
}
