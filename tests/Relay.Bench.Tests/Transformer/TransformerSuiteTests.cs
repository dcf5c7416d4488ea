using Relay.Bench.Transformer;

namespace Relay.Bench.Tests.Transformer;

[TestClass]
public sealed class TransformerSuiteTests
{
    [TestMethod]
    public void TheQuickSubsetMeetsEveryTarget()
    {
        var suite = new TransformerSuite();
        SuiteResult result = suite.Run(new Sweep(suite.QuickCases));
        foreach (Target target in result.Targets)
        {
            Assert.IsTrue(target.IsMet, $"{target}\n{string.Join('\n', result.Failures)}");
        }

        // The cases are hard: the published rule fails on most of the healthy ones.
        Assert.IsGreaterThan(suite.QuickCases / 3.0, result.Targets[0].Published ?? 0);
    }

    // Its noise hides light load from the incremental element, so its worst times are longer.
    [TestMethod]
    public void TheTwelveBitBoardIsSecureAndMissesNothing()
    {
        SuiteResult result = new TransformerSuite()
            .Run(new Sweep(100) { Relay = new RelayUnderTest().OnBoard("esp32s3-onchip") });
        foreach (Target target in result.Targets.Where(target => !target.Name.StartsWith("Worst", StringComparison.Ordinal)))
        {
            Assert.IsTrue(target.IsMet, target.ToString());
        }
    }

    [TestMethod]
    public void TheReferenceRelaysTripOnAFaultAndHoldOnPlainInrush()
    {
        var sweep = new Sweep(1);
        var fault = new ReferenceCurrents(sweep.Simulate<TransformerRig>(ScenarioCase.Of<TransformerFaultScenario>()).Rig);
        double faultMs = ReferenceCurrents.MsOf(fault.First);
        Assert.IsInRange(5, 8, PublishedWaveletRule.AsPublished.TripMs(fault) - faultMs);
        Assert.IsInRange(15, 30, SecondHarmonicRelay.TripMs(fault) - faultMs);

        ScenarioCase plain = ScenarioCase.Of<EnergiseScenario>().With(TransformerScenario.LoadPu, 0)
            .With(EnergiseScenario.ResidualA, 0).With(EnergiseScenario.ResidualB, 0).With(EnergiseScenario.ResidualC, 0);
        var inrush = new ReferenceCurrents(sweep.Simulate<TransformerRig>(plain).Rig);
        Assert.AreEqual(double.PositiveInfinity, SecondHarmonicRelay.TripMs(inrush));
        Assert.AreEqual(double.PositiveInfinity, new PublishedWaveletRule(1, 64, 1).TripMs(inrush));
    }
}
