using System.Numerics;
using Relay.Simulator.Feeder;

namespace Relay.Simulator.Tests;

[TestClass]
public sealed class FeederTests
{
    private readonly Circuit _circuit = new(Waveforms.StepS, 60);

    [TestMethod]
    [DataRow(0, 593.30, -28.57)]
    [DataRow(1, 435.61, -140.91)]
    [DataRow(2, 626.89, 93.59)]
    public void TheSubstationCurrentsAreThePublishedOnes(int phase, double amps, double degrees)
    {
        var feeder = new Ieee13Feeder(_circuit, hasSubstation: false);
        _circuit.Start();
        Complex measured = _circuit.MeasurePhasor(feeder.Breaker.Currents[phase]) / Math.Sqrt(2);
        Console.WriteLine($"{measured.Magnitude:0.00} A at {double.RadiansToDegrees(measured.Phase):0.00} degrees");
        Assert.AreEqual(amps, measured.Magnitude, 0.002 * amps);
        Assert.AreEqual(degrees, double.RadiansToDegrees(measured.Phase), 0.2);
    }

    [TestMethod]
    [DataRow("634", 'A', 0.9940)]
    [DataRow("646", 'B', 1.0311)]
    [DataRow("611", 'C', 0.9738)]
    [DataRow("652", 'A', 0.9825)]
    [DataRow("675", 'B', 1.0553)]
    public void TheVoltagesAreThePublishedOnes(string node, char phase, double perUnit)
    {
        Port port = new Ieee13Feeder(_circuit, hasSubstation: false).Node(node, phase);
        _circuit.Start();
        Assert.AreEqual(perUnit, _circuit.Steady.Voltage(port).Magnitude / Math.Sqrt(2) / Ieee13Feeder.PhaseVolts, 0.002);
    }

    [TestMethod]
    public void TheArcConductsBeyondEachSource()
    {
        Port[] bus = _circuit.AddSource(3400, 0.01, 0.01);
        var arc = _circuit.Add(new DiodeArc(bus[0], 1200, 600, 250, new Random(1)) { Strength = _ => 1 });
        _circuit.Start();
        double[] amps = _circuit.Record(arc.Current, 0.05);
        Assert.AreEqual((3400 - 1200) / 250.0, amps.Max(), 0.01);
        Assert.AreEqual((600 - 3400) / 250.0, amps.Min(), 0.01);
        Assert.AreEqual(
            (Math.Asin(1200 / 3400.0) + Math.Asin(600 / 3400.0)) / Math.PI, amps.Count(value => value == 0) / 1000.0, 0.005);
    }

    [TestMethod]
    public void TheRectifierDrawsItsPowerWithSixPulseHarmonics()
    {
        Signal current = FeederPlant.AddRectifier(_circuit, StiffBus(), 650).Currents[0];
        _circuit.Start();
        _circuit.RunUntil(0.05);
        double[] amps = _circuit.Record(current, 0.05);
        double Harmonic(int order) => amps
            .Select((value, step) => Complex.FromPolarCoordinates(value, Math.Tau * order * 3 * step / amps.Length))
            .Aggregate(Complex.Add).Magnitude * Math.Sqrt(2) / amps.Length;
        Assert.AreEqual(650 / 4.16 / Math.Sqrt(3), Harmonic(1), 4);
        Assert.AreEqual(0.2, Harmonic(5) / Harmonic(1), 0.04);
        Assert.IsLessThan(0.005, Harmonic(3) / Harmonic(1));
    }

    [TestMethod]
    public void TheMotorFallsFromSixTimesItsRatingToAboutIt()
    {
        var feeder = new Ieee13Feeder(_circuit, hasSubstation: false);
        Breaker motor = FeederPlant.AddMotor(_circuit, feeder.Bus("650"), feeder.Emf, 720, 0, 1);
        motor.BeginOpen();
        motor.CloseAt(0);
        _circuit.Start();
        _circuit.RunUntil(0.1);
        Assert.AreEqual(600, _circuit.MeasurePhasor(motor.Currents[0]).Magnitude / Math.Sqrt(2), 10);
        _circuit.RunUntil(1.1);
        Assert.IsInRange(80, 170, _circuit.MeasurePhasor(motor.Currents[0]).Magnitude / Math.Sqrt(2));
    }

    [TestMethod]
    public void TheTransformerDrawsOneSidedInrush()
    {
        Port[] bus = StiffBus();
        Breaker breaker = FeederPlant.AddTransformer(_circuit, bus[..1], 240, isDelta: false, [0.8], 0);
        breaker.BeginOpen();
        _circuit.Start();
        breaker.CloseAt(_circuit.TimeOfAngle(bus[0], 0, 0));
        double[] amps = _circuit.Record(breaker.Currents[0], 0.1);
        Assert.IsInRange(6, 10, amps.Max() / (100 * Math.Sqrt(2)));
        Assert.IsGreaterThan(-5, amps.Min());
    }

    private Port[] StiffBus() => _circuit.AddSource(Ieee13Feeder.PhaseVolts * Math.Sqrt(2), 0.001, 0.01);
}
