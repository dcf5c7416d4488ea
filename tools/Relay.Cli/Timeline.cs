using System.Text.Json.Nodes;
using Relay.Core;
using Relay.Hal.Virtual;
using Spectre.Console;

namespace Relay.Cli;

/// <summary>Shows what the relay did, as a table or as JSON.</summary>
internal static class Timeline
{
    /// <summary>Times are also given from <paramref name="faultMs"/> where it is known, else from the first start.</summary>
    public static void Print(Terminal terminal, IReadOnlyList<RelayEvent> events, FaultReport? fault, double? faultMs = null)
    {
        if (events.Count == 0)
        {
            terminal.Line("No events: the relay did not start.");
            return;
        }

        double originMs = faultMs ?? fault?.Ms ?? events[0].Ms;
        Table table = new Table().Border(TableBorder.Simple)
            .AddColumn("ms", column => column.RightAligned())
            .AddColumn(faultMs is null ? "after start" : "after fault", column => column.RightAligned())
            .AddColumns("event", "phases", "element");
        foreach (RelayEvent item in events)
        {
            table.AddRow(
                $"{item.Ms:0.0}", $"{item.Ms - originMs:+0.0;-0.0}", $"[{Colour(item.Kind)}]{item.KindName}[/]", item.PhaseLetters, item.ElementName);
        }

        terminal.Tables.Write(table);
        terminal.Line(Summary(events, fault, originMs, faultMs is null ? "the start" : "the fault"));
    }

    /// <summary>The <c>events</c>, <c>fault</c> and <c>warnings</c> of one run.</summary>
    public static JsonObject ToJson(IReadOnlyList<RelayEvent> events, FaultReport? fault, IEnumerable<string> warnings) => new()
    {
        ["events"] = new JsonArray([.. events.Select(item => new JsonObject
        {
            ["ms"] = Math.Round(item.Ms, 3),
            ["event"] = item.KindName,
            ["phases"] = item.PhaseLetters,
            ["element"] = item.ElementName,
        })]),
        ["fault"] = new JsonObject { ["type"] = fault?.Type, ["direction"] = fault?.Direction, ["km"] = fault?.Km },
        ["warnings"] = Terminal.JsonStrings(warnings),
    };

    private static string Summary(IReadOnlyList<RelayEvent> events, FaultReport? fault, double originMs, string origin)
    {
        string?[] facts = [fault?.Type, fault?.Direction, fault?.Km is { } km ? $"at {km:0.0} km" : null];
        string found = fault is null ? "" : $"Fault: {string.Join(", ", facts.OfType<string>())}. ";
        return found + (events.Where(item => item.Kind == EventKind.Trip).Take(1).ToList() is [var trip]
            ? $"Tripped {trip.PhaseLetters} by {trip.ElementName}, {trip.Ms - originMs:0.0} ms after {origin}."
            : "No trip.");
    }

    private static string Colour(EventKind kind) => kind switch
    {
        EventKind.Trip or EventKind.Lockout => "bold red",
        EventKind.Close or EventKind.ArcExtinct => "green",
        EventKind.Alarm or EventKind.Hif or EventKind.Start => "yellow",
        _ => "default",
    };
}
