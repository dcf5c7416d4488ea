using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Native.Workloads;
using Relay.Records;

namespace Relay.Native.Tests;

[TestClass]
[NeedsPrograms(HostCompiler, CrossCompiler, Emulator)]
public sealed class ToolchainTests
{
    private static readonly Dictionary<string, string> Sources = new() { ["one.c"] = "int one(void) { return 1; }" };

    [TestMethod]
    [DataRow(null, "--engine managed")]
    [DataRow("no-such-cc -O1", "'no-such-cc -O1'")]
    public void AMissingCompilerIsNamedWithTheMend(string? chosen, string part)
    {
        using var empty = new ScratchFolder();

        Assert.Contains(part, Assert.Throws<BadInputException>(() => ExternalTool.HostCompiler(chosen, empty.Root)).Message);
    }

    [TestMethod]
    public void ACompilerErrorIsQuotedAndNothingIsKept()
    {
        using var scratch = new ScratchFolder();

        var error = Assert.Throws<BadInputException>(() =>
            new BuildCache(scratch.Root).Build(ExternalTool.HostCompiler(), Sources, ["-c", "missing.c"], ".o"));

        Assert.Contains("missing.c", error.Message);
        Assert.IsEmpty(Directory.GetFiles(scratch.Root));
    }

    [TestMethod]
    public void TheCacheReusesAWholeBuildOfTheSameRecipeOnly()
    {
        using var scratch = new ScratchFolder();
        string first = Build(scratch.Root);
        byte[] whole = File.ReadAllBytes(first);
        DateTime earlier = DateTime.UtcNow.Date.AddDays(-1);
        File.SetLastWriteTimeUtc(first, earlier);

        Assert.AreEqual(earlier, File.GetLastWriteTimeUtc(Build(scratch.Root)));
        Assert.AreNotEqual(first, Build(scratch.Root, "-O2"));
        File.WriteAllBytes(first, whole[..100]);
        CollectionAssert.AreEqual(whole, File.ReadAllBytes(Build(scratch.Root)));
    }

    [TestMethod]
    public void ACacheThatOthersCanWriteToOrThatCannotBeMadeIsNotUsed()
    {
        using var scratch = new ScratchFolder();
        string open = Directory.CreateDirectory(scratch.PathOf("open")).FullName;
        if (OperatingSystem.IsWindows())
        {
            Assert.Inconclusive("Skipped: Windows has no Unix file modes.");
            return;
        }

        File.SetUnixFileMode(open, File.GetUnixFileMode(open) | UnixFileMode.OtherWrite);
        foreach (string built in (string[])[Build(open), Build(scratch.Write("file", ""))])
        {
            Assert.IsTrue(File.Exists(built));
            Assert.DoesNotStartWith(scratch.Root, built);
        }
    }

    [TestMethod]
    public void TheNativeEngineRefusesAShortFrame()
    {
        FrameScript script = Workload.All[0].Record(BoardDescription.Default, Workload.NominalHz);
        using var engine = new NativeEngine();
        engine.Configure(script.Parameters);

        Assert.Throws<ArgumentOutOfRangeException>(() => engine.Process(new short[Channel.Count], 0));
        Assert.Throws<ArgumentOutOfRangeException>(() => engine.Configure([]));
    }

    [TestMethod]
    public void AllOfTheCoreGoesToInternalRamAndCallsOnlyTheCompilersHelpers()
    {
        string unit = Toolchain.Rv32Core;

        string[][] Table(string tool, string option) =>
            [.. ExternalTool.Cross(tool).Run(Path.GetTempPath(), [option, unit]).Output
            .Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(row => row.Length > 1)];
        IEnumerable<string> filled =
            Table("size", "-A").Where(row => row[0].StartsWith('.') && row[1] != "0").Select(row => row[0]);
        Assert.AreEqual(
            ".bss .dram1.relay .iram1.relay",
            string.Join(' ', filled.Where(
                name => name is not (".comment" or ".riscv.attributes") && !name.StartsWith(".debug", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)));
        Assert.DoesNotContain(row => !row[1].StartsWith("__", StringComparison.Ordinal), Table("nm", "-u"));
    }

    [TestMethod]
    public void TheBudgetIsMeasuredWithTheFirmwaresFlags() =>
        Assert.Contains($"\"{string.Join(';', Toolchain.FirmwareFlags)}\"", CSources.In("interop")[FirmwareExport.Module]);

    private static string Build(string cache, params string[] flags) =>
        new BuildCache(cache).Build(ExternalTool.HostCompiler(), Sources, [.. flags, "-c", "one.c"], ".o");
}
