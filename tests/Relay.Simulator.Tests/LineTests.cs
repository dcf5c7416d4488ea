using System.Numerics;
using CsCheck;

namespace Relay.Simulator.Tests;

/// <summary>
/// Lines and the test systems against symmetrical components, Carson's earth return and the published load flow.
/// </summary>
[TestClass]
public sealed class LineTests
{
    private static readonly TwoSourceSystem Line400 = TwoSourceSystem.Line400;

    [TestMethod]
    public void EverySystemStartsInItsSteadyState() =>
        Gen.Select(Gen.Int[0, 3], Gen.Double[0, 1], Gen.Double[48, 62]).ForEach(40, (system, position, frequencyHz) =>
        {
            var circuit = new Circuit(Waveforms.StepS, frequencyHz);
            TwoSourceSystem[] systems = [Line400, TwoSourceSystem.Line400Untransposed, TwoSourceSystem.DoubleCircuit];
            SwitchedLine line = (system == 3
                ? NineBusSystem.AddTo(circuit, position)
                : (systems[system] with { LoadAngleDegrees = 15 }).AddTo(circuit, position)).Line;
            circuit.Start();
            Signal current = line.NearBreakers[0].Currents[1];
            while (circuit.TimeS < 0.01)
            {
                circuit.Step();
                Complex turned = current.Phasor * Complex.FromPolarCoordinates(1, Math.Tau * frequencyHz * circuit.TimeS);
                Assert.AreEqual(turned.Real, current.Value, 0.01);
            }
        });

    [TestMethod]
    [DataRow("AG", 0.01, 0.1)]
    [DataRow("AG", 0.45, 8.0)]
    [DataRow("AG", 0.97, 200.0)]
    [DataRow("BC", 0.7, 2.0)]
    [DataRow("ABC", 0.3, 1.0)]
    public void FaultCurrentsMatchSymmetricalComponents(string type, double position, double ohms)
    {
        var circuit = new Circuit(Waveforms.StepS, 50);
        SwitchedLine line = Line400.AddTo(circuit, position).Line;
        Fault fault = circuit.Add(Fault.OfType(type, line.Tap, ohms));
        circuit.Start();
        circuit.At(0.001, fault.Apply);
        circuit.RunUntil(0.4);

        (Complex z1, Complex share1) = SeenFromFault(Line400.Line.Positive, impedance => impedance.Positive, position);
        (Complex z0, Complex share0) = SeenFromFault(Line400.Line.Zero, impedance => impedance.Zero, position);
        Complex volts = circuit.Steady.Voltage(line.Tap[0]);
        (int phase, Complex expected) = type switch
        {
            "AG" => (0, volts / ((2 * z1) + z0 + (3 * ohms)) * ((2 * share1) + share0)),
            "BC" => (1, volts / ((2 * z1) + ohms) * share1 * new Complex(0, -Math.Sqrt(3))),
            _ => (0, volts / (z1 + (ohms / 2)) * share1),
        };
        Signal current = line.NearBreakers[0].Currents[phase];
        double error = (circuit.MeasurePhasor(current) - current.Phasor - expected).Magnitude / expected.Magnitude;
        Console.WriteLine($"{type} at {position}: error {error:P3}");
        Assert.IsLessThan(0.003, error);
    }

    [TestMethod]
    [DataRow(4, 1.02579, -2.2168)]
    [DataRow(5, 0.99563, -3.9888)]
    [DataRow(6, 1.01265, -3.6874)]
    [DataRow(7, 1.02577, 3.7197)]
    [DataRow(8, 1.01588, 0.7275)]
    [DataRow(9, 1.03235, 1.9667)]
    public void TheNineBusSystemHoldsThePublishedLoadFlow(int bus, double perUnit, double degrees)
    {
        var circuit = new Circuit(Waveforms.StepS, 60);
        Port node = NineBusSystem.Build(circuit, 0.4, relayAtBus8: false, energised: true).Buses[bus][0];
        Signal volts = circuit.Add(new Voltmeter(node)).Output;
        circuit.Start();

        Complex measured = circuit.MeasurePhasor(volts) / (230e3 * Math.Sqrt(2.0 / 3));
        Console.WriteLine(
            $"bus {bus}: {measured.Magnitude - perUnit:F5} pu, {double.RadiansToDegrees(measured.Phase) - degrees:F4}°");
        Assert.AreEqual(perUnit, measured.Magnitude, 0.0005);
        Assert.AreEqual(degrees, double.RadiansToDegrees(measured.Phase), 0.03);
    }

    [TestMethod]
    [DataRow(500.0)]
    [DataRow(2000.0)]
    [DataRow(20000.0)]
    public void EarthModeResistanceFollowsTheEarthReturn(double frequencyHz)
    {
        var loss = new SeriesLoss(Line400.Line.Zero, 0.998, new Circuit(1e-6, 50));
        var derivative = new Complex(0, Math.Tau * frequencyHz);

        // Deri's complex depth, for conductors 16 m above earth of 100 Ω·m.
        Complex depthM = Complex.Sqrt(100 / (derivative * 4e-7 * Math.PI));
        double expected = (3 * derivative * 2e-4 * Complex.Log(1 + (depthM / 16))).Real;
        Assert.AreEqual(expected, loss.Impedance(derivative).Real, 0.25 * expected);
    }

    [TestMethod]
    public void AWaveFrontArrivesAfterItsTravelTime()
    {
        var circuit = new Circuit(1e-6, 50);
        SwitchedLine line = Line400.AddTo(circuit, 0.5).Line;
        Fault fault = circuit.Add(Fault.OfType("ABC", line.Tap, 1));
        circuit.Start();
        fault.Apply();

        Signal current = line.NearBreakers[0].Currents[0];
        double before = current.Value;
        int arrivalUs = 1 + Array.FindIndex(circuit.Record(current, 600e-6), amps => Math.Abs(amps - before) > 200);
        Assert.AreEqual(132 / (0.998 * LineConstants.LightKmPerS) * 1e6, arrivalUs, 2);
    }

    [TestMethod]
    public void ADeadCircuitPicksUpZeroSequenceVoltageFromItsNeighbour()
    {
        var circuit = new Circuit(Waveforms.StepS, 50);
        SwitchedLine line = TwoSourceSystem.DoubleCircuit.AddTo(circuit, 1, energised: false).Line;
        circuit.Add(new Switch(line.FarEnd[3], closed: true));
        Array.ForEach(line.FarEnd[..3], conductor => circuit.Add(new Switch(conductor, closed: true)));
        circuit.Start();

        Complex residualAmps = line.NearBreakers[1].Currents.Aggregate(Complex.Zero, (sum, current) => sum + current.Phasor);
        Complex mutualOhms = circuit.Steady.Voltage(line.NearEnd[0]) / (residualAmps / 3);
        Assert.AreEqual(0, (mutualOhms - new Complex(19, 62.8)).Magnitude, 1.5);
    }

    [TestMethod]
    public void AStepAllocatesNothing()
    {
        var circuit = new Circuit(Waveforms.StepS, 60);
        SwitchedLine line = NineBusSystem.AddTo(circuit, 0.1).Line;
        Arc arc = circuit.Add(new Arc(line.Tap[0], new ArcConstants(1200, 0.4e-3, 0.7e-3, 3.5)));
        circuit.Start();
        arc.Strike();
        line.NearBreakers[0].OpenAt(0.01);
        circuit.Step();

        long before = GC.GetAllocatedBytesForCurrentThread();
        circuit.RunUntil(0.04);
        Assert.AreEqual(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.IsFalse(line.NearBreakers[0].Poles[0].IsClosed);
    }

    /// <summary>One sequence network by the long-line equations: its impedance, and the share of current at the relay.</summary>
    private static (Complex Ohms, Complex Share) SeenFromFault(
        PerKm line, Func<SequenceImpedance, Complex> sequence, double position)
    {
        var series = new Complex(line.Ohms, Math.Tau * 50 * line.Henries);
        var shunt = new Complex(0, Math.Tau * 50 * line.Farads);
        (Complex nearOhms, Complex nearShare) = Side(Line400.NearSource, position);
        Complex farOhms = Side(Line400.FarSource, 1 - position).Ohms;
        return (nearOhms * farOhms / (nearOhms + farOhms), nearShare * farOhms / (nearOhms + farOhms));

        (Complex Ohms, Complex Share) Side(SequenceImpedance source, double fraction)
        {
            Complex sourceOhms = 1 / ((1 / sequence(source)) + (1 / 200.0));
            Complex surge = Complex.Sqrt(series / shunt);
            Complex angle = surge * shunt * fraction * 264;
            Complex amps = Complex.Cosh(angle) + (sourceOhms / surge * Complex.Sinh(angle));
            return (((sourceOhms * Complex.Cosh(angle)) + (surge * Complex.Sinh(angle))) / amps, 1 / amps);
        }
    }
}
