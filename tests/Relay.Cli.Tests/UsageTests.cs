namespace Relay.Cli.Tests;

[TestClass]
public sealed class UsageTests
{
    [TestMethod]
    public void AnUnknownCommandIsRefusedByName() => CommandRun.Of("frobnicate").AssertRefused("frobnicate");

    [TestMethod]
    public void ControlCharactersNeverReachTheTerminal() => Assert.DoesNotContain("\u001b", CommandRun.Of("\u001b[2J").Error);
}
