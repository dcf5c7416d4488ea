using System.Numerics;

namespace Relay.Simulator.Tests;

/// <summary>Each component against a closed form.</summary>
[TestClass]
public sealed class ComponentTests
{
    private const double Omega = Math.Tau * 50;

    private readonly Circuit _circuit = new(Waveforms.StepS, 50);

    [TestMethod]
    [DataRow(0.0)]
    [DataRow(90.0)]
    [DataRow(215.0)]
    public void AShortCircuitHasTheTextbookOffset(double degrees)
    {
        Port[] bus = _circuit.AddSource(1000, 1, 10);
        Switch fault = _circuit.Add(new Switch(bus[0]));
        _circuit.Start();
        _circuit.At(_circuit.TimeOfAngle(bus[0], degrees, 0.01), fault.Close);
        _circuit.RunUntil(0.031);
        double closedS = fault.ClosedAtS!.Value - (Waveforms.StepS / 2);
        Assert.AreEqual(Math.Sin(double.DegreesToRadians(degrees)), Math.Cos(Omega * closedS), 0.02);

        Complex steady = 1000 / new Complex(1, 10);
        double Steady(double timeS) => (steady * Complex.FromPolarCoordinates(1, Omega * timeS)).Real;
        while (_circuit.TimeS < 0.1)
        {
            _circuit.Step();
            double expected = Steady(_circuit.TimeS) - (Steady(closedS) * Math.Exp(-(_circuit.TimeS - closedS) * Omega / 10));
            Assert.AreEqual(expected, fault.Current.Value, 0.01 * steady.Magnitude);
        }
    }

    [TestMethod]
    public void ASwitchOpensAtACurrentZeroWithoutChatter()
    {
        Port[] bus = _circuit.AddSource(1000, 0.1, 10);
        Switch contact = _circuit.Add(new Switch(bus[0], closed: true));
        _circuit.Start();
        _circuit.At(0.003, contact.Open);
        _circuit.RunUntil(0.0102);

        Assert.AreEqual(0.01, contact.OpenedAtS!.Value, 1.5 * Waveforms.StepS);
        while (_circuit.TimeS < 0.02)
        {
            _circuit.Step();
            Assert.AreEqual(1000 * Math.Cos(Omega * _circuit.TimeS), _circuit.Voltage(bus[0]), 0.01);
        }
    }

    [TestMethod]
    public void AWeightedPortIsAnIdealTransformer()
    {
        Port[] bus = _circuit.AddSource(1000, 0.001, 0);
        Port secondary = _circuit.AddNode();
        Branch leakage = _circuit.Add(new Branch(bus[0] - (10 * secondary), henries: 30 / Omega));
        Branch load = _circuit.Add(new Branch(secondary, ohms: 0.4));
        _circuit.Start();

        Assert.AreEqual(1000 / 50.0, _circuit.MeasurePhasor(leakage.Current).Magnitude, 0.01);
        Assert.AreEqual(200, _circuit.MeasurePhasor(load.Current).Magnitude, 0.1);
    }

    [TestMethod]
    public void CoupledCapacitanceDrawsItsPositiveSequenceCurrent()
    {
        Port[] bus = _circuit.AddBus();
        Breaker breaker = _circuit.Add(new Breaker(_circuit.AddSource(1000, 0.001, 0), bus));
        _circuit.Add(new CoupledCapacitance(bus, PhaseMatrix.Balanced(10e-6, 6e-6)));
        _circuit.Start();

        Assert.AreEqual(1000 * Omega * 10e-6, _circuit.MeasurePhasor(breaker.Currents[0]).Imaginary, 0.001);
    }

    [TestMethod]
    public void ASixPulseBridgeLosesTheTextbookVoltageToOverlap()
    {
        Port[] bus = _circuit.AddSource(1000, 0, 0.5);
        (Port plus, Port minus) = (_circuit.AddNode(), _circuit.AddNode());
        foreach (Port phase in bus)
        {
            _circuit.Add(new Diode(phase - plus));
            _circuit.Add(new Diode(minus - phase));
        }

        Branch load = _circuit.Add(new Branch(plus - minus, 10, 0.1));
        _circuit.Start();
        _circuit.RunUntil(0.1);

        double expected = 3 * Math.Sqrt(3) / Math.PI * 1000 / (10 + (3 * 0.5 / Math.PI));
        Assert.AreEqual(expected, _circuit.Record(load.Current, 0.02).Average(), 0.005 * expected);
    }

    [TestMethod]
    public void InrushPeaksAtTheFluxBeyondTheKneeOverTheSaturatedInductance()
    {
        const double RatedFlux = 1000 / Omega;
        Port[] bus = _circuit.AddSource(1000, 0, 1);
        Port winding = _circuit.AddNode();
        Switch contact = _circuit.Add(new Switch(bus[0] - winding));
        SaturableCore core = _circuit.Add(new SaturableCore(winding, 1000, 1.2 * RatedFlux, 4 / Omega)
        {
            ResidualFlux = 0.7 * RatedFlux,
            KneeWidth = 0.1 * RatedFlux,
        });
        _circuit.Start();
        _circuit.At(_circuit.TimeOfAngle(bus[0], 0, 0.001), contact.Close);

        Assert.AreEqual((2.7 - 1.2) * 1000 / 5, _circuit.Record(core.Current, 0.04).Max(), 1.5);
    }

    [TestMethod]
    public void AHeavyArcHoldsItsVoltageAndALengthenedOneGoesOut()
    {
        Port[] bus = _circuit.AddSource(100e3, 1, 20);
        Arc arc = _circuit.Add(new Arc(bus[0], new ArcConstants(1200, 0, 0.7e-3, 3.5)));
        Signal volts = _circuit.Add(new Voltmeter(bus[0])).Output;
        _circuit.Start();
        _circuit.At(0.02, arc.Strike);
        _circuit.RunUntil(0.1);

        double[] sizes = [.. _circuit.Record(volts, 0.02).Select(Math.Abs).Order()];
        Assert.AreEqual(1200 * 3.5, sizes[sizes.Length / 2], 300);
        Assert.IsTrue(arc.IsBurning);

        arc.Elongation = _ => 40;
        _circuit.RunUntil(0.2);
        Assert.IsNotNull(arc.ExtinctAtS);
        Assert.AreEqual(0, arc.Current.Value);
    }

    [TestMethod]
    public void ACurrentTransformerSaturatesWhenTheFluxReachesItsKnee()
    {
        Port[] bus = _circuit.AddSource(10e3, 0, 1);
        Switch fault = _circuit.Add(new Switch(bus[0]));
        CurrentTransformer transformer = _circuit.Add(
            new CurrentTransformer(fault.Current, 10e3 / Math.Sqrt(2) * 4, remanence: 0.5));
        _circuit.Start();
        double faultS = _circuit.TimeOfAngle(bus[0], 0, 0.001);
        _circuit.At(faultS, fault.Close);
        while (transformer.Output.Value == fault.Current.Value && _circuit.TimeS < 0.1)
        {
            _circuit.Step();
        }

        // A fully offset current has the flux ωt - sin ωt, and two units are left below the knee.
        double angle = Omega * (_circuit.TimeS - faultS);
        Assert.AreEqual(2, angle - Math.Sin(angle), 0.05);
        _circuit.RunUntil(_circuit.TimeS + 0.002);
        Assert.IsLessThan(0.02 * fault.Current.Value, transformer.Output.Value);
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void ACvtIsExactWhenSteadyAndLingersAfterAFault(bool activeFilter)
    {
        Port[] bus = _circuit.AddSource(300e3, 1, 10);
        Switch fault = _circuit.Add(new Switch(bus[0]));
        Signal output = _circuit.Add(new CapacitorVoltageTransformer(bus[0], 50, activeFilter)).Output;
        _circuit.Start();
        Assert.AreEqual(0, (_circuit.MeasurePhasor(output) - 300e3).Magnitude, 300);

        double faultS = _circuit.TimeOfAngle(bus[0], 0, _circuit.TimeS);
        _circuit.At(faultS, fault.Close);
        _circuit.RunUntil(faultS);
        Assert.IsInRange(0.1, 0.4, _circuit.Record(output, 0.02).Max(Math.Abs) / 300e3);
        Assert.IsInRange(0.01, 0.1, _circuit.Record(output, 0.02).Max(Math.Abs) / 300e3);
    }
}
