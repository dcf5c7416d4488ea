using System.Numerics;

namespace Relay.Simulator;

/// <summary>A line of the test systems, with the ratings and sequence constants that a relay is set from.</summary>
public sealed record LineData(
    double VoltageKv, double RatedAmps, double LengthKm, PerKm Positive, PerKm Zero, LineConstants Constants)
{
    public int CircuitCount => Constants.Modes.Length / 3;

    /// <summary>The zero-sequence coupling between two circuits; its capacitance is not used.</summary>
    public PerKm Mutual { get; init; }

    public static LineData Transposed(double voltageKv, double ratedAmps, double lengthKm, PerKm positive, PerKm zero) =>
        new(voltageKv, ratedAmps, lengthKm, positive, zero, LineConstants.Transposed(positive, zero));

    /// <summary>The series impedance of the whole line.</summary>
    public SequenceImpedance Impedance(double frequencyHz) => new SequenceImpedance(
        new Complex(Positive.Ohms, Math.Tau * frequencyHz * Positive.Henries),
        new Complex(Zero.Ohms, Math.Tau * frequencyHz * Zero.Henries),
        frequencyHz).Times(LengthKm);
}
