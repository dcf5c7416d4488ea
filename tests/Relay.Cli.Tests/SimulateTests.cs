using System.Text;
using System.Text.Json.Nodes;

namespace Relay.Cli.Tests;

[TestClass]
public sealed class SimulateTests
{
    [TestMethod]
    public void ScenariosAndTheirOptionsAreListed()
    {
        Assert.Contains("line-swing", CommandRun.Of("simulate").Output);
        JsonArray options = CommandRun.Of("simulate", "line-fault", "ohm=25", "--options", "--json").Json["options"]!.AsArray();
        Assert.AreEqual("25", (string?)options.Single(option => (string?)option!["name"] == "ohm")!["value"]);
    }

    [TestMethod]
    public void TheWrittenRecordReplaysToTheSameTrip()
    {
        using var folder = new ScratchFolder();
        string record = folder.PathOf("case.cfg");
        JsonNode simulated = CommandRun.Of("simulate", "line-fault", "fault=BCG", "--out", record, "--report",
            folder.PathOf("case.html"), "--json").Json;
        IEnumerable<string> settings = simulated["settings"]!.AsObject()
            .SelectMany(pair => new[] { "--set", $"{pair.Key}={pair.Value}" });
        JsonNode replayed = CommandRun.Of(["replay", record, .. settings, "--json"]).Json;

        Assert.AreEqual((string?)FirstTrip(simulated)["element"], (string?)FirstTrip(replayed)["element"]);
        Assert.AreEqual((double)FirstTrip(simulated)["ms"]!, (double)FirstTrip(replayed)["ms"]!, 0.5);
        Assert.AreEqual(105.6, (double)replayed["fault"]!["km"]!, 2.6);
        Assert.Contains("BCG fault at 105.6 km", File.ReadAllText(folder.PathOf("case.html")));

        static JsonNode FirstTrip(JsonNode run) => run["events"]!.AsArray().First(item => (string?)item!["event"] == "trip")!;
    }

    [TestMethod]
    public void ADoubleCircuitReplaysWithItsParallelResidualNamedAndIsRefusedWithout()
    {
        using var folder = new ScratchFolder();
        string output = CommandRun.Of(
            "simulate", "line-fault", "system=double-circuit", "position=70", "ohm=0", "--out", folder.PathOf("case.cfg")).Output;
        string[] replay = output[output.IndexOf("relay replay", StringComparison.Ordinal)..]
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)[1..];
        string[] unmapped = [.. replay.Where(word => word is not ("--map" or "in=IN_PARALLEL"))];

        Assert.AreEqual(70, (double)CommandRun.Of([.. replay, "--json"]).Json["fault"]!["km"]!, 1);
        CommandRun.Of(unmapped).AssertRefused("line.parallel_input is on", "--map in=NAME");
        Assert.IsGreaterThan(
            71.5, (double)CommandRun.Of([.. unmapped, "--set", "line.parallel_input=off", "--json"]).Json["fault"]!["km"]!);
    }

    [TestMethod]
    public void TheDemoTripsForAFaultOnTheLineAndNotForOneBeyondIt()
    {
        Assert.MatchesRegex(@"Tripped A\w* by 21", CommandRun.Of("demo").Output);
        Assert.Contains("No trip.", CommandRun.Of("demo", "far-bus").Output);
        CommandRun.Of("demo", "farbus").AssertRefused("unknown demonstration", "far-bus");
    }

    [TestMethod]
    [DataRow("utf-8")]
    [DataRow("utf-16")]
    public void AFileGivesTheSameRunAsTheCommandLineWhichWinsOverIt(string encoding)
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("case.toml");
        File.WriteAllText(
            path, "format = 1\r\nscenario = \"Line-Fault\"\r\nFault = \"bc\"\r\nposition = 12.5\r\nohm = 7\r\nstuck = true\r\n",
            Encoding.GetEncoding(encoding));

        Assert.AreEqual(
            CommandRun.Of("simulate", "line-fault", "fault=BC", "position=12.5", "stuck=on", "ohm=1", "run_ms=350", "--json")
                .Json.ToJsonString(),
            CommandRun.Of("simulate", path, "ohm=1", "run_ms=350", "--json").Json.ToJsonString());
    }

    [TestMethod]
    [DataRow("line-falt", "unknown scenario 'line-falt'", "line-fault")]
    [DataRow("line-fault ohms=3", "no option 'ohms'", "ohm,")]
    [DataRow("line-fault ohm=1,5", "ohm must be a number from 0 to", "decimal point")]
    [DataRow("line-fault ohm=NaN", "ohm must be a number", "'NaN'")]
    [DataRow("line-fault position=140", "0 to 100 (%)", "'140'")]
    [DataRow("line-fault fault=AX", "one of AG, BG", "'AX'")]
    [DataRow("line-fault AG", "'AG'", "OPTION=VALUE")]
    [DataRow("line-fault reclose.mode=off", "no option 'reclose.mode'", "--set")]
    [DataRow("line-fault place=parallel", "line-fault", "system=double-circuit")]
    [DataRow("line-fault system=9-bus sir=2", "9-bus", "leave out")]
    [DataRow("line-fault --out case.csv", "case.csv", ".cfg")]
    [DataRow("missing.toml", "missing.toml", "")]
    public void BadInputIsRefusedWithItsCauseAndMend(string arguments, string cause, string mend) =>
        CommandRun.Of(["simulate", .. arguments.Split(' ')]).AssertRefused(cause, mend);

    [TestMethod]
    [DataRow("scenario = \"line-fault\"\nohm = -1\n", "line 2", "ohm must be")]
    [DataRow("ohm = 1\n", "names no scenario", "scenario = ")]
    [DataRow("format = 2\nscenario = \"line-fault\"\n", "line 1", "format 1, not 2")]
    public void ABadFileIsRefusedByLine(string text, string place, string cause)
    {
        using var folder = new ScratchFolder();
        CommandRun.Of("simulate", folder.Write("case.toml", text)).AssertRefused("case.toml", place, cause);
    }
}
