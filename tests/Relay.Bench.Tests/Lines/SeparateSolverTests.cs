using System.Numerics;
using Relay.Records;
using Relay.Simulator;

namespace Relay.Bench.Tests.Lines;

/// <summary>
/// The 400 kV line against records of it from another solver. The sources' voltages are fitted to the cycle before the fault.
/// In line00 the change in voltage over the change in current shows a near source four times the listed impedance.
/// </summary>
[TestClass]
public sealed class SeparateSolverTests
{
    private const double RecordStepS = 100e-6;
    private const int CycleSamples = 200;

    private static readonly TwoSourceSystem System = TwoSourceSystem.Line400;

    private double _nearScale;

    [TestMethod]
    [DataRow("line00", "AG", 119.0, 8.0, 0.2155, 4.0)]
    [DataRow("outside1", "BG", null, 0.1, 0.2013, 1.0)]
    public void FaultPhasorsAgree(string name, string type, double? km, double ohms, double faultS, double nearScale)
    {
        _nearScale = nearScale;
        float[][] theirs =
            [.. RecordReader.Read(TestPaths.Shared($"simulated/{name}.cfg")).Analog.Select(channel => channel.Values)];
        (Complex near, Complex far) = FitSources(Phasor(theirs[0], 0), Phasor(theirs[3], 0));
        (Circuit circuit, SwitchedLine line, Signal[] signals) = Build(near, far, (km ?? 0) / System.Line.LengthKm);
        circuit.At(faultS, circuit.Add(Fault.OfType(type, km is null ? line.FarBus : line.Tap, ohms)).Apply);
        circuit.Start();
        float[][] ours = [.. theirs.Select(channel => new float[channel.Length])];
        for (int sample = 0; sample < ours[0].Length; sample++)
        {
            circuit.RunUntil(sample * RecordStepS);
            Array.ForEach([.. signals.Index()], signal => ours[signal.Index][sample] = (float)signal.Item.Value);
        }

        for (int cycle = 0; cycle < 3; cycle++)
        {
            int first = (int)(faultS / RecordStepS) + (cycle * CycleSamples);
            foreach (Range quantity in (Range[])[0..3, 3..6])
            {
                double worst = theirs[quantity].Zip(ours[quantity], (a, b) => (Phasor(a, first) - Phasor(b, first)).Magnitude)
                    .Max()
                    / theirs[quantity].Max(channel => Phasor(channel, first).Magnitude);
                Console.WriteLine($"{name}, cycle {cycle + 1}, channels {quantity}: {worst:P2}");
                Assert.IsLessThan(0.03, worst);
            }
        }
    }

    private static Complex Phasor(float[] values, int first) => Enumerable.Range(first, CycleSamples)
        .Aggregate(
            Complex.Zero, (sum, sample) => sum + Complex.FromPolarCoordinates(values[sample], -Math.Tau * sample / CycleSamples))
        * 2 / CycleSamples;

    /// <summary>By superposition, the sources in kV that give this voltage and current at the relay.</summary>
    private (Complex Near, Complex Far) FitSources(Complex volts, Complex amps)
    {
        (Complex Volts, Complex Amps) near = Response(1, 0);
        (Complex Volts, Complex Amps) far = Response(0, 1);
        Complex determinant = (near.Volts * far.Amps) - (far.Volts * near.Amps);
        return (((volts * far.Amps) - (far.Volts * amps)) / determinant,
            ((near.Volts * amps) - (volts * near.Amps)) / determinant);

        (Complex, Complex) Response(Complex nearKv, Complex farKv)
        {
            (Circuit circuit, _, Signal[] signals) = Build(nearKv, farKv, 0);
            circuit.Start();
            return (signals[0].Phasor, signals[3].Phasor);
        }
    }

    private (Circuit, SwitchedLine, Signal[]) Build(Complex nearKv, Complex farKv, double tapPosition)
    {
        var circuit = new Circuit(50e-6, 50);
        var line = new SwitchedLine(
            circuit, AddBus(System.NearSource, _nearScale, nearKv), AddBus(System.FarSource, 1, farKv), System.Line, tapPosition);
        return (circuit, line, [.. Voltmeter.On(circuit, line.NearEnd), .. line.NearBreakers[0].Currents]);

        Port[] AddBus(SequenceImpedance source, double scale, Complex kv)
        {
            Port[] bus = circuit.AddBus();
            var emf = new ThreePhaseEmf(kv.Magnitude, double.RadiansToDegrees(kv.Phase));
            circuit.Add(source.Times(scale).Source(bus, emf, scale * System.NearDampingOhms));
            return bus;
        }
    }
}
