using Relay.Bench.Wave;

namespace Relay.Bench.Tests.Wave;

[TestClass]
public sealed class WaveSuiteTests
{
    [TestMethod]
    public void TheQuickSweepMeetsItsTargetsAndThePublishedRuleErrsAsPublished()
    {
        var suite = new WaveSuite();
        SuiteResult result = suite.Run(new Sweep(suite.QuickCases));
        foreach (Target target in result.Targets)
        {
            Assert.IsTrue(target.IsMet, $"{target.Name}: {target.Measured}");
        }

        double publishedWorstM = result.Targets.Single(target => target.Name.StartsWith("Worst", StringComparison.Ordinal))
            .Published!.Value;
        Assert.AreEqual(1600, publishedWorstM, 400);
    }
}
