using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Relay.Simulator;

/// <summary>
/// The phasor solution that a run starts from: <c>x = Re(X·exp(jωt))</c>, t counted from the start. It uses the frequency
/// response of the stepping rule itself, so the first step follows on with no transient.
/// </summary>
public sealed class SteadyState
{
    private readonly Complex[,] _admittances;
    private Complex[] _values;

    internal SteadyState(int nodeCount, double frequencyHz, double stepS, double timeS)
    {
        TimeS = timeS;
        Advance = Complex.FromPolarCoordinates(1, Math.Tau * frequencyHz * timeS);
        _admittances = new Complex[nodeCount, nodeCount];
        _values = new Complex[nodeCount];
        StepDelay = Complex.FromPolarCoordinates(1, -Math.Tau * frequencyHz * stepS);
        Derivative = (1.5 - (2 * StepDelay) + (0.5 * StepDelay * StepDelay)) / stepS;
        for (int node = 0; node < nodeCount; node++)
        {
            _admittances[node, node] = NodalMatrix.LeakageSiemens;
        }
    }

    /// <summary>When the run starts.</summary>
    public double TimeS { get; }

    /// <summary>What turns a source's phasor at time zero into its phasor at the start.</summary>
    public Complex Advance { get; }

    /// <summary>What differentiation multiplies a phasor by; very nearly jω.</summary>
    public Complex Derivative { get; }

    /// <summary>What a delay of one step multiplies a phasor by.</summary>
    public Complex StepDelay { get; }

    public void Add(Port port, Complex siemens) => Add(port, port, siemens);

    /// <summary>The current in one port for each volt across another.</summary>
    public void Add(Port current, Port voltage, Complex siemens)
    {
        foreach ((int row, double rowWeight) in current.Terms)
        {
            foreach ((int column, double columnWeight) in voltage.Terms)
            {
                _admittances[row, column] += rowWeight * columnWeight * siemens;
            }
        }
    }

    /// <summary>The current that the port draws at zero voltage.</summary>
    public void Draw(Port port, Complex amps)
    {
        foreach ((int node, double weight) in port.Terms)
        {
            _values[node] -= weight * amps;
        }
    }

    public Complex Voltage(Port port) =>
        port.Terms.Aggregate(Complex.Zero, (sum, term) => sum + (term.Weight * _values[term.Node]));

    public History HistoryOf(Complex phasor) => new(phasor.Real, (phasor * StepDelay).Real);

    internal void Solve() =>
        _values = CreateMatrix.DenseOfArray(_admittances).Solve(CreateVector.Dense(_values)).ToArray();
}
