using System.Numerics;

namespace Relay.Simulator.Tests;

/// <summary>The transformer model against its nameplate and the textbook's inrush formula.</summary>
[TestClass]
public sealed class PowerTransformerTests
{
    [TestMethod]
    [DataRow("YNyn0", 0)]
    [DataRow("YNyn6", 6)]
    [DataRow("YNd1", 1)]
    [DataRow("Dyn11", 11)]
    [DataRow("Dyn5", 5)]
    [DataRow("Dd4", 4)]
    public void TheLowSideHasItsRatioAndLagsByItsClock(string group, int clock)
    {
        (Circuit circuit, Breaker _, Port[] low) = Bay(new TransformerData { VectorGroup = group, Tap = 0.1 }, lowOhms: 1e5);
        circuit.Start();
        Complex expected = Complex.FromPolarCoordinates(132e3 * Math.Sqrt(2.0 / 3) / 1.1, -clock * Math.Tau / 12);
        Assert.AreEqual(0, ((circuit.Steady.Voltage(low[0]) / expected) - 1).Magnitude, 2e-3);
    }

    [TestMethod]
    [DataRow("YNyn0")]
    [DataRow("Dyn1")]
    public void AShortCircuitDrawsRatedCurrentOverTheLeakage(string group)
    {
        var data = new TransformerData { VectorGroup = group };
        (Circuit circuit, Breaker breaker, Port[] _) = Bay(data, lowOhms: 1e-3);
        circuit.Start();
        Assert.AreEqual(1 / 0.12, breaker.Currents[0].Phasor.Magnitude / Math.Sqrt(2) / data.HighAmps, 0.03);
    }

    [TestMethod]
    public void TheFirstPeakOfInrushIsTheExcessFluxOverTheAirCoreReactance()
    {
        var data = new TransformerData { ResidualPu = [0.7, 0, 0], ResistancePu = 1e-5 };
        (Circuit circuit, Breaker breaker, Port[] _) = Bay(data, lowOhms: 1e6, isClosed: false);
        circuit.Start();
        breaker.CloseAt(0.015);
        circuit.RunUntil(0.025);
        Assert.AreEqual((2 + 0.7 - 1.2) / 0.25, breaker.Currents[0].Value / Math.Sqrt(2) / data.HighAmps, 0.06);
    }

    private static (Circuit, Breaker, Port[]) Bay(TransformerData data, double lowOhms, bool isClosed = true)
    {
        var circuit = new Circuit(20e-6, 50);
        (Port[] bus, Port[] high, Port[] low) = (circuit.AddBus(), circuit.AddBus(), circuit.AddBus());
        circuit.Add(new SequenceImpedance(new Complex(0, 1e-3), new Complex(0, 1e-3), 50).Source(bus, new ThreePhaseEmf(220)));
        Breaker breaker = circuit.Add(new Breaker(bus, high, isClosed));
        Array.ForEach(low, node => circuit.Add(new Branch(node, lowOhms)));
        circuit.Add(new PowerTransformer(high, low, data));
        return (circuit, breaker, low);
    }
}
