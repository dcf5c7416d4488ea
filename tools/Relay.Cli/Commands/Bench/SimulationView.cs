using System.Text.Json.Nodes;
using Relay.Bench;

namespace Relay.Cli.Commands;

/// <summary>Shows one simulation: what truly happened, and what the relay did.</summary>
internal static class SimulationView
{
    public static void Print(Terminal terminal, SimulationResult result)
    {
        foreach (Milestone fact in result.Truth)
        {
            terminal.Line($"{fact.Ms,9:0.0##} ms  {fact.Text}");
        }

        if (result.Board is { } board)
        {
            Array.ForEach(board.Configuration.Warnings, terminal.Warn);
            Timeline.Print(terminal, board.Events, board.FirstFault, result.EventMs);
        }
    }

    /// <summary>A replay's object, with the scenario, its options, the relay's settings and the truth added.</summary>
    public static JsonObject ToJson(ScenarioCase options, SimulationResult result)
    {
        JsonObject answer = Timeline.ToJson(result.Board?.Events ?? [], result.Board?.FirstFault, result.Board?.Configuration.Warnings ?? []);
        answer["scenario"] = options.Scenario.Name;
        answer["options"] = TextsByName(options.Scenario.Options.Select(option => (option.Name, options.Word(option))));
        answer["settings"] = TextsByName(result.Board is null ? [] : BenchRelayOptions.Given(result.Board.Configuration.Values));
        answer["truth"] = new JsonArray([.. result.Truth.Select(fact => new JsonObject { ["ms"] = Math.Round(fact.Ms, 6), ["text"] = fact.Text })]);
        return answer;
    }

    private static JsonObject TextsByName(IEnumerable<(string Name, string Text)> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Text)));
}
