using Relay.Bench.Lines;

namespace Relay.Bench.Tests.Lines;

[TestClass]
public sealed class LineSuiteTests
{
    [TestMethod]
    public void TheQuickSubsetMeetsEveryTarget()
    {
        var suite = new LineSuite();
        SuiteResult result = suite.Run(new Sweep(suite.QuickCases));

        IEnumerable<string> missed = result.Targets.Where(target => target.IsMet != true)
            .Select(target => $"{target.Name}: {target.Measured} {target.Unit}")
            .Concat(result.Failures.Select(failure => $"{failure.Reason}\n  {failure.Command}"));
        Assert.IsTrue(result.Targets.All(target => target.IsMet == true), string.Join('\n', missed));
    }
}
