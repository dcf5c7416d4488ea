namespace Relay.Simulator;

/// <summary>An ideal voltage transformer.</summary>
public sealed class Voltmeter(Port port) : Component
{
    public Signal Output { get; } = new();

    /// <summary>Adds a meter to each conductor of a bus, and gives their readings.</summary>
    public static Signal[] On(Circuit circuit, IEnumerable<Port> bus) =>
        [.. bus.Select(node => circuit.Add(new Voltmeter(node)).Output)];

    protected internal override void Start(SteadyState steady) => Output.Start(steady.Voltage(port));

    protected internal override void EndStep() => Output.Value = Circuit.Voltage(port);
}
