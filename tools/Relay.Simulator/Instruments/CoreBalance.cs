using System.Numerics;

namespace Relay.Simulator;

/// <summary>An ideal core-balance CT: the sum of currents whose components were added before it.</summary>
public sealed class CoreBalance(Signal[] currents) : Component
{
    public Signal Output { get; } = new();

    protected internal override void Start(SteadyState steady) =>
        Output.Start(currents.Select(current => current.Phasor).Aggregate(Complex.Add));

    protected internal override void EndStep()
    {
        Output.Value = 0;
        foreach (Signal current in currents)
        {
            Output.Value += current.Value;
        }
    }
}
