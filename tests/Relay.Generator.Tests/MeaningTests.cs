using Relay.Generator.Tests.Samples;

namespace Relay.Generator.Tests;

/// <summary>The generated C against the .NET runtime running the same source.</summary>
[TestClass]
[NeedsPrograms(HostCompiler)]
public sealed class MeaningTests
{
    private static readonly string[] Sanitized = ["-O0", "-fsanitize=undefined", "-DRELAY_CHECK_RANGES"];

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void SamplesGiveTheSameResultsInC(bool sanitized)
    {
        long[] edges =
            [0, 1, -1, 31, 32, 63, 64, short.MinValue, int.MaxValue, int.MinValue, uint.MaxValue, long.MaxValue, long.MinValue];
        var random = new Random(1);
        long Any() => random.NextInt64(long.MinValue, long.MaxValue) >> random.Next(64);
        (long, long)[] inputs =
            [.. edges.SelectMany(_ => edges, (a, b) => (a, b)), .. Enumerable.Range(0, 2000).Select(_ => (Any(), Any()))];
        Translation translation = Translator.Translate(
            SourceFile.ReadFolder(Path.Combine(TestPaths.Repository, "tests", "Relay.Generator.Tests", "Samples")),
                typeof(Sampler).FullName!);

        (string output, string findings) = CompiledC.Run(
            translation,
            """
            static Sampler sampler;
            Sampler_new(&sampler);
            for (long long a, b; scanf("%lld %lld", &a, &b) == 2; puts("")) {
                Sampler_Run(&sampler, a, b);
                for (int i = 0; i < Sampler_get_Count(&sampler); i++)
                    printf("%lld ", (long long)Sampler_get_Results(&sampler)[i]);
            }
            """,
            string.Join('\n', inputs.Select(pair => $"{pair.Item1} {pair.Item2}")),
            sanitized ? Sanitized : ["-O2"]);

        Assert.AreEqual("", findings);
        string[] lines = output.Split('\n');
        var sampler = new Sampler();
        foreach ((int line, (long a, long b)) in inputs.Index())
        {
            sampler.Run(a, b);
            Assert.AreEqual(string.Join(' ', sampler.Results[..sampler.Count]), lines[line].TrimEnd(), $"for {a}, {b}");
        }
    }

    [TestMethod]
    public void TheSanitizedBuildNamesTheCSharpLineOfEachOverflow()
    {
        Translation translation = Translator.Translate([new SourceFile("Lossy.cs", """
            static class Lossy {
                public static long Run(int a, long b) {
                    int sum = a + a;
                    int narrowed = (int)b;
                    int shifted = a << 4;
                    int meant = unchecked((a + a) ^ (int)b ^ (a << 4));
                    return sum ^ narrowed ^ shifted ^ meant;
                }
            }
            """)], "Lossy");

        string[] findings =
            CompiledC.Run(translation, "Lossy_Run(2000000000, 5000000000);", "", Sanitized).Error.TrimEnd().Split('\n');

        Assert.HasCount(3, findings);
        Assert.MatchesRegex("^Lossy.cs:3:.*signed integer overflow", findings[0]);
        Assert.AreEqual("Lossy.cs:4: cast of 5000000000", findings[1]);
        Assert.AreEqual("Lossy.cs:5: left shift of 2000000000", findings[2]);
    }

    [TestMethod]
    public void NamesAndCommentsSurviveAndNamespacesKeepTypesApart()
    {
        Translation translation = Translator.Translate([new SourceFile("Two.cs", """
            namespace A { static class Timer { public const int LimitMs = 3; } }
            namespace B { static class Timer {
                /// <summary>Uses <see cref="A.Timer"/>.</summary>
                public static int Read(int x) {
                    // The reason.
                    return x + A.Timer.LimitMs;
                }
            } }
            """)], "B.Timer");

        Assert.AreEqual("7", CompiledC.Run(translation, """printf("%d", B_Timer_Read(4));""", "").Output);
        foreach (string part in (string[])["// Uses A.Timer.", "// The reason.", "return x + A_Timer_LimitMs;"])
        {
            Assert.Contains(part, translation.Files["core_generated.inc"]);
        }
    }
}
