using System.CommandLine;
using System.Text.Json.Nodes;
using Relay.Bench;
using Relay.Records;

namespace Relay.Cli.Commands;

/// <summary><c>relay demo</c>: ready-made simulations that need no files or settings.</summary>
internal sealed class DemoCommand : ISubcommand
{
    private const string Everything = "all";

    public Command Build(Terminal terminal)
    {
        var name = new Argument<string?>("NAME")
        {
            Description = $"One demonstration, or {Everything}.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command("demo", "Watch the relay protect a simulated power system.") { name, json };
        var relay = new BenchRelayOptions(command);
        command.SetAction(parsed =>
        {
            Demo[] all = [.. Catalog.Scenarios.SelectMany(scenario => scenario.Demos)];
            Demo[] chosen = Choose(all, parsed.GetValue(name));
            RelayUnderTest underTest = relay.Read(parsed);
            (Demo Demo, SimulationResult Result)[] runs =
                [.. chosen.Select(demo => (demo, demo.Case.Scenario.Run(demo.Case, underTest)))];
            if (parsed.GetValue(json))
            {
                terminal.Json(new JsonObject
                {
                    ["demos"] = new JsonArray([.. runs.Select(run => SimulationView.ToJson(run.Demo.Case, run.Result))]),
                });
                return ExitStatus.Ran;
            }

            foreach ((Demo demo, SimulationResult result) in runs)
            {
                ResultTables.Heading(terminal, demo.Title);
                terminal.Line($"({demo.Case.Command}{underTest.Arguments})");
                SimulationView.Print(terminal, result);
                terminal.Line();
            }

            terminal.Line($"More: relay demo {Names(all)}");
            return ExitStatus.Ran;
        });
        return command;
    }

    private static Demo[] Choose(Demo[] all, string? name)
    {
        Demo[] chosen = Array.FindAll(all, demo => name is null
            ? demo.IsOpening
            : name == Everything || demo.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        return chosen.Length > 0
            ? chosen
            : throw new BadInputException($"unknown demonstration '{name}'. Choose from {Names(all)}.");
    }

    private static string Names(Demo[] all) => string.Join(" | ", all.Select(demo => demo.Name).Append(Everything));
}
