using System.CommandLine;
using System.Text.Json.Nodes;
using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Native;
using Relay.Settings;
using Spectre.Console;
using Profile = Relay.Core.Profile;

namespace Relay.Cli.Commands;

/// <summary><c>relay budget</c>: what the core costs on a 32-bit microcontroller.</summary>
internal sealed class BudgetCommand : ISubcommand
{
    private const int ShownFunctions = 40;

    public Command Build(Terminal terminal)
    {
        var only = new Option<string>("--profile") { Description = "Measure one profile only." };
        only.AcceptOnlyFromAmong([.. Enum.GetValues<Profile>().Select(NameOf)]);
        var board =
            new Option<string>("--board") { Description = "The board.", DefaultValueFactory = _ => BoardDescription.DefaultName };
        var functions =
            new Option<bool>("--functions") { Description = "Show which methods take each profile's worst millisecond." };
        var check = new Option<bool>("--check") { Description = "Exit with status 1 if a limit is exceeded." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command("budget", "Count the core's instructions and memory on rv32imc, under QEMU.")
        {
            only, board, functions, check, json,
        };
        command.SetAction(given =>
        {
            BoardDescription description = BoardDescription.Load(given.GetValue(board)!);
            ProfileCost[] costs = [.. Enum.GetValues<Profile>()
                .Where(profile => given.GetValue(only) is not string name || name == NameOf(profile))
                .Select(profile => Budget.Measure(profile, description))];
            if (given.GetValue(json))
            {
                terminal.Json(new JsonObject
                {
                    ["board"] = description.Name,
                    ["profiles"] = new JsonArray([.. costs.Select(cost => ToJson(cost, given.GetValue(functions)))]),
                });
            }
            else
            {
                Array.ForEach(costs, cost => Print(terminal, cost, given.GetValue(functions)));
                terminal.Line(
                    $"These are rv32imc instructions under QEMU, with the frames of {description.Name}. They are not cycles.");
            }

            return given.GetValue(check) && !costs.All(cost => cost.IsWithinLimits) ? ExitStatus.CheckFailed : ExitStatus.Ran;
        });
        return command;
    }

    private static string NameOf(Profile profile) => profile.ToString().ToLowerInvariant();

    /// <summary>The worst workload under each limit.</summary>
    private static IEnumerable<WorkloadCost> WorstOf(ProfileCost cost) =>
        cost.Workloads.GroupBy(workload => workload.LimitPerMs).Select(group => group.MaxBy(workload => workload.WorstPerMs)!);

    private static JsonObject ToJson(ProfileCost cost, bool withFunctions)
    {
        var result = new JsonObject
        {
            ["name"] = NameOf(cost.Profile),
            ["worst_instructions_per_ms"] = cost.Worst.WorstPerMs,
            ["mean_instructions_per_ms"] = cost.MeanPerMs,
            ["ram_bytes"] = cost.Memory.RamBytes,
            ["state_bytes"] = cost.Memory.StateBytes,
            ["stack_bytes"] = cost.Memory.StackBytes,
            ["code_bytes"] = cost.Memory.CodeBytes,
            ["within_limits"] = cost.IsWithinLimits,
            ["workloads"] = new JsonArray([.. cost.Workloads.Select(workload => new JsonObject
            {
                ["name"] = workload.Name,
                ["frequency_hz"] = workload.Hertz,
                ["worst_instructions_per_ms"] = workload.WorstPerMs,
                ["limit_instructions_per_ms"] = workload.LimitPerMs,
                ["mean_instructions_per_ms"] = workload.MeanPerMs,
                ["worst_instructions_per_frame"] = workload.WorstFrame,
                ["events"] = Terminal.JsonStrings(workload.Events.Select(EventNames.Kind)),
            })]),
        };
        if (withFunctions)
        {
            result["functions"] = new JsonArray([.. cost.Worst.ProfileWorst().Select(function =>
                new JsonObject { ["name"] = function.Name, ["total"] = function.Total, ["own"] = function.Own })]);
        }

        return result;
    }

    private static void Print(Terminal terminal, ProfileCost cost, bool withFunctions)
    {
        CoreMemory memory = cost.Memory;
        terminal.Line(
            $"{NameOf(cost.Profile)}: {cost.Worst.WorstPerMs:N0} instructions in the worst millisecond, {cost.MeanPerMs:N0} "
            + $"in the mean; {(cost.IsWithinLimits ? "within its limits" : "OVER A LIMIT")}");
        terminal.Line($"Bytes: state {memory.StateBytes:N0} (limit {Budget.StateLimitBytes:N0}), tables {memory.TableBytes:N0}, "
            + $"stack {memory.StackBytes:N0}, code {memory.CodeBytes:N0}");
        Table table = NewTable("Workload", "Hz", "Worst ms", "Limit", "At (ms)", "Mean", "Worst frame").AddColumn("Events");
        foreach (WorkloadCost one in cost.Workloads)
        {
            IEnumerable<EventKind> events = one.Events.Except([EventKind.RecloseBlockOn, EventKind.RecloseBlockOff]);
            table.AddRow(one.Name, $"{one.Hertz}", $"{one.WorstPerMs:N0}", $"{one.LimitPerMs:N0}", $"{one.WorstAtMs:F1}",
                $"{one.MeanPerMs:N0}", $"{one.WorstFrame:N0}", string.Join(' ', events.Select(EventNames.Kind)));
        }

        terminal.Tables.Write(table);
        foreach (WorkloadCost worst in withFunctions ? WorstOf(cost) : [])
        {
            Table methods = NewTable($"Worst ms of '{worst.Name}' at {worst.Hertz} Hz", "With calls", "Own");
            foreach (FunctionCost function in worst.ProfileWorst().Take(ShownFunctions))
            {
                methods.AddRow(Terminal.Cell(function.Name), $"{function.Total:N0}", $"{function.Own:N0}");
            }

            terminal.Tables.Write(methods);
        }
    }

    private static Table NewTable(string first, params string[] numbers) =>
        new Table().Border(TableBorder.Simple).AddColumn(first)
            .AddColumns([.. numbers.Select(title => new TableColumn(title).RightAligned())]);
}
