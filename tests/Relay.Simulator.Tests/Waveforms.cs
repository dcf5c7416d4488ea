using System.Numerics;

namespace Relay.Simulator.Tests;

/// <summary>Measures a running circuit.</summary>
internal static class Waveforms
{
    public const double StepS = 50e-6;

    public static double[] Record(this Circuit circuit, Signal signal, double durationS) =>
        [.. Enumerable.Range(0, (int)Math.Round(durationS / circuit.StepS)).Select(_ =>
        {
            circuit.Step();
            return signal.Value;
        })];

    /// <summary>The peak phasor over the next three cycles, which are a whole number of steps at 50 and 60 Hz.</summary>
    public static Complex MeasurePhasor(this Circuit circuit, Signal signal)
    {
        double startS = circuit.TimeS;
        double[] values = circuit.Record(signal, 3 / circuit.FrequencyHz);
        return values.Select((value, index) =>
                Complex.FromPolarCoordinates(value, -Math.Tau * circuit.FrequencyHz * (startS + ((index + 1) * circuit.StepS))))
            .Aggregate(Complex.Add) * 2 / values.Length;
    }

    /// <summary>A bus behind an uncoupled source impedance.</summary>
    public static Port[] AddSource(this Circuit circuit, double peakVolts, double ohms, double reactanceOhms)
    {
        Port[] bus = circuit.AddBus();
        var impedance = new Complex(ohms, reactanceOhms);
        circuit.Add(new SequenceImpedance(impedance, impedance, circuit.FrequencyHz)
            .Source(bus, new ThreePhaseEmf(peakVolts * Math.Sqrt(1.5) / 1000)));
        return bus;
    }
}
