namespace Relay.Cli.Tests;

[TestClass]
public sealed class SettingsCommandTests
{
    [TestMethod]
    public void TheManualsTableIsTheDeclaredOne() => Assert.EndsWith(
        CommandRun.Of("settings", "--markdown").Output,
        File.ReadAllText(Path.Combine(TestPaths.Repository, "docs", "settings.md")),
        "Paste the output of 'relay settings --markdown' into docs/settings.md.");

    [TestMethod]
    public void APrintedFileReadsBackAsTheSameSettings()
    {
        using var scratch = new ScratchFolder();
        string[] given = ["--set", "line.length_km=120.5", "--set", "reclose.mode=Adaptive", "--set", "system.frequency_hz=60"];
        string path = scratch.Write("line.toml", CommandRun.Of(["settings", "--toml", .. given]).Output);
        string fromFile = CommandRun.Of("settings", "--json", "--settings", path).Json.ToJsonString();
        Assert.AreEqual(CommandRun.Of(["settings", "--json", .. given]).Json.ToJsonString(), fromFile);
        Assert.Contains("\"120.5\"", fromFile);
    }

    [TestMethod]
    public void TheTableShowsWhatIsDerived() =>
        Assert.Contains("auto (75)", CommandRun.Of("settings", "--set", "line.length_km=100").Output);

    [TestMethod]
    public void BadSettingsAreRefusedWithTheMend()
    {
        CommandRun.Of("settings", "--set", "line.lenght_km=100").AssertRefused("did you mean 'line.length_km'");
        CommandRun.Of("settings", "--set", "line.length_km").AssertRefused("KEY=VALUE");
        CommandRun.Of("settings", "--profile", "motor").AssertRefused("line, feeder, transformer");
    }
}
