using System.Numerics;

namespace Relay.Simulator;

/// <summary>The positive- and zero-sequence impedance of a balanced source or line, in ohms at a stated frequency.</summary>
public readonly record struct SequenceImpedance(Complex Positive, Complex Zero, double FrequencyHz)
{
    public double[,] Ohms => PhaseMatrix.Balanced(Positive.Real, Zero.Real);

    public double[,] Henries =>
        PhaseMatrix.Balanced(Positive.Imaginary / (Math.Tau * FrequencyHz), Zero.Imaginary / (Math.Tau * FrequencyHz));

    public SequenceImpedance Times(double factor) => new(Positive * factor, Zero * factor, FrequencyHz);

    /// <summary>The same resistances and inductances at another frequency.</summary>
    public SequenceImpedance At(double frequencyHz) => new(
        new Complex(Positive.Real, Positive.Imaginary * frequencyHz / FrequencyHz),
        new Complex(Zero.Real, Zero.Imaginary * frequencyHz / FrequencyHz),
        frequencyHz);

    /// <summary>An earthed source behind this impedance, to be added to a circuit.</summary>
    public CoupledBranch Source(Port[] bus, ThreePhaseEmf emf, double parallelOhms = double.PositiveInfinity) =>
        new(bus, Ohms, Henries) { Emf = emf, ParallelSiemens = 1 / parallelOhms };
}
