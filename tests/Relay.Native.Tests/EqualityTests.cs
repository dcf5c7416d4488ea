using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Native.Workloads;
using Relay.Records;

namespace Relay.Native.Tests;

/// <summary>The C# and the generated C give the same bits, and nothing overflows.</summary>
[TestClass]
[NeedsPrograms(HostCompiler, CrossCompiler, Emulator)]
public sealed class EqualityTests
{
    private const int SeedsPerBatch = 30;

    public TestContext TestContext { get; set; } = null!;

    [TestMethod]
    [DataRow(Profile.Line)]
    [DataRow(Profile.Feeder)]
    [DataRow(Profile.Transformer)]
    public void OnRandomFramesAndSettings(Profile profile)
    {
        foreach (int[] seeds in Enumerable.Range(0, Engines.IsThorough ? 1000 : 60).Chunk(SeedsPerBatch))
        {
            Engines.AssertAllAgree([.. seeds.Select(seed => new RandomScripts(seed).Next(profile))], onRv32Too: false);
        }

        Engines.AssertAllAgree([.. Enumerable.Range(5000, Engines.IsThorough ? 50 : 3)
            .Select(seed => new RandomScripts(seed).Next(profile))], onRv32Too: true);
    }

    [TestMethod]
    public void OnTheWorkloadsWithRandomSettings()
    {
        BoardDescription[] boards = [.. BoardDescription.Names.Select(BoardDescription.Load)];
        for (int round = 0; round < (Engines.IsThorough ? 20 : 2); round++)
        {
            BoardDescription board = boards[round % boards.Length];
            FrameScript Record(Workload workload, int place) => workload.Record(
                board,
                Workload.NominalHz + (place % 3 * 5) - 5,
                round == 0 ? null : new RandomScripts((100 * round) + place)
                    .AnySettings(workload.Profile, board.Converter, workload.Values()));
            Engines.AssertAllAgree([.. Workload.All.Select(Record)], onRv32Too: Engines.IsThorough);
        }
    }

    [TestMethod]
    public void OnEveryPublicRecord()
    {
        Dictionary<Profile, int> replays = [];
        List<string> skipped = [];
        long frames = 0;
        foreach (string path in RecordFiles())
        {
            FrameScript[] scripts = ScriptsOf(path);
            if (scripts.Length == 0)
            {
                skipped.Add(Path.GetFileName(path));
                continue;
            }

            Engines.AssertAllAgree(scripts, onRv32Too: Engines.IsThorough || scripts[0].Frames.Count < 500);
            foreach (FrameScript script in scripts)
            {
                var profile = (Profile)script.Parameters[Parameter.Profile];
                replays[profile] = replays.GetValueOrDefault(profile) + 1;
                frames += script.Frames.Count;
            }
        }

        TestContext.WriteLine($"{RecordFiles().Count()} records, {frames} frames, replays {string.Join(' ', replays)}; "
            + $"no profile can replay {skipped.Count}: {string.Join(' ', skipped)}");
        Assert.IsGreaterThan(35, replays[Profile.Line]);
        Assert.IsGreaterThan(35, replays[Profile.Feeder]);
        Assert.IsGreaterThan(4, replays[Profile.Transformer]);
    }

    [TestMethod]
    public void TheComparisonSeesOneWrongBit()
    {
        using var engine = new ManagedEngine();
        FrameScript script = new RandomScripts(1).Next(Profile.Line);
        FrameResult[] expected = script.RunOn(engine);
        FrameResult[] spoilt = script.RunOn(engine);
        spoilt[^1].Signals[^1] ^= 1;

        Assert.Throws<AssertFailedException>(() => Engines.AssertSame(expected, spoilt, "spoilt"));
    }

    private static IEnumerable<string> RecordFiles() =>
        from folder in (string[])["records", "simulated"]
        from path in Directory.GetFiles(TestPaths.Shared(folder))
        where Path.GetExtension(path) is ".cfg" or ".cff" or ".csv"
        orderby path
        select path;

    private static FrameScript[] ScriptsOf(string path)
    {
        Record record = RecordReader.Read(path);
        return [.. (
            from board in Engines.IsThorough ? BoardDescription.Names : [BoardDescription.DefaultName]
            from profile in Enum.GetValues<Profile>()
            select RecordScripts.Of(record, profile, BoardDescription.Load(board))).OfType<FrameScript>()
                .Where(script => script.Frames.Count > 0)];
    }
}
