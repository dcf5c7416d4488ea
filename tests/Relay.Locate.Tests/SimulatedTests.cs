using Relay.Bench;

namespace Relay.Locate.Tests;

/// <summary>Cases that need a whole network: voltages, cables and buses.</summary>
[TestClass]
public sealed class SimulatedTests
{
    private static readonly WaveLine Line = WaveLine.Uniform(300, 0.99);

    [TestMethod]
    public void VoltagesShowAFaultOnAParallelLine() => Locate(Line, "place=parallel km=100").External("parallel path");

    [TestMethod]
    public void VoltagesConfirmTheDirectionOfAnExternalFault() => Locate(Line, "place=behind-b km=20").Says("from behind end B");

    [TestMethod]
    public void AVoltageFrontIsTimedWhereTheCurrentIsLostInNoise()
    {
        Location location = Locate(Line, "km=1 ohm=1 angle_deg=20 noise_db=38 bus_sources=on");
        location.InternalAt(1, 0.3);
        location.Says("voltage wave was timed");
    }

    [TestMethod]
    public void AFaultAtAVoltageZeroIsTooWeak() => Locate(Line, "km=100 angle_deg=0 ohm=200").Undecided("too weak");

    [TestMethod]
    [DataRow(40)]
    [DataRow(92)]
    public void AFaultIsFoundOnEitherPartOfAHybridLine(int km) =>
        Locate(WaveLine.Of([new(80, 0.99), new(20, 0.55)]), $"length_km=100 cable_km=20 km={km}").InternalAt(km, 0.15);

    private static Location Locate(WaveLine line, string options)
    {
        Scenario scenario = Catalog.Scenarios.Single(known => known.Name == "wave");
        ScenarioCase chosen = options.Split(' ').Select(option => option.Split('='))
            .Aggregate(new ScenarioCase(scenario), (sum, option) => sum.With(option[0], option[1], "test"));
        SimulationResult result = scenario.Run(chosen, new RelayUnderTest());
        return Locator.Locate(new LineEnd(result.Records["-A"]), new LineEnd(result.Records["-B"]), line);
    }
}
