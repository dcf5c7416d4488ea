using System.Text.Json.Nodes;
using Relay.Bench;
using Relay.Core;
using Relay.Records;
using Relay.Replay;
using Relay.Replay.Signals;
using Relay.Report;

namespace Relay.Cli.Commands;

/// <summary>Shows one simulation: what truly happened, and what the relay did.</summary>
internal static class SimulationView
{
    public static void Print(Terminal terminal, SimulationResult result)
    {
        if (result.Board is { } board)
        {
            Array.ForEach(board.Configuration.Warnings, terminal.Warn);
            Timeline.Print(
                terminal, board.Events, board.FirstFault, result.EventMs, [.. result.Truth.Select(fact => (fact.Ms, fact.Text))]);
            return;
        }

        foreach (Milestone fact in result.Truth)
        {
            terminal.Line($"{fact.Ms,9:0.0###} ms  {fact.Text}");
        }
    }

    /// <summary>A replay's object, with the scenario, its options, the relay's settings and the truth added.</summary>
    public static JsonObject ToJson(ScenarioCase options, SimulationResult result)
    {
        JsonObject answer = Timeline.ToJson(
            result.Board?.Events ?? [], result.Board?.FirstFault, result.Board?.Configuration.Warnings ?? []);
        answer["scenario"] = options.Scenario.Name;
        answer["options"] = TextsByName(options.Scenario.Options.Select(option => (option.Name, options.Word(option))));
        answer["settings"] = TextsByName(result.Board is null ? [] : BenchRelayOptions.Given(result.Board.Configuration.Values));
        answer["truth"] = new JsonArray(
            [.. result.Truth.Select(fact => new JsonObject { ["ms"] = Math.Round(fact.Ms, 6), ["text"] = fact.Text })]);
        return answer;
    }

    public static ReportPage ToPage(string command, SimulationResult result, SignalTrace? trace)
    {
        Marker[] truth = [.. result.Truth.Select(fact => new Marker(fact.Ms / 1000, "system", fact.Text))];
        Record first = result.Records.Values.First();
        if (result.Board is not { } board)
        {
            return result.Records.Values.Aggregate(
                new ReportPage("Simulation", command).AddEvents(truth),
                (page, record) => page.AddHeading(record.Source).AddWaveforms(record));
        }

        var replay = new ReplayResult
        {
            Record = first,
            Map = ChannelMapper.Map(first, null, board.Configuration.Profile == Profile.Transformer ? [ChannelRole.Ia2] : []),
            Configuration = board.Configuration,
            Assumed = [],
            Events = board.Events,
            Fault = board.FirstFault,
            Warnings = board.Configuration.Warnings,
            Trace = trace,
        };
        return ReplayReport.Build(replay, command, truth);
    }

    private static JsonObject TextsByName(IEnumerable<(string Name, string Text)> pairs) =>
        new(pairs.Select(pair => KeyValuePair.Create(pair.Name, (JsonNode?)pair.Text)));
}
