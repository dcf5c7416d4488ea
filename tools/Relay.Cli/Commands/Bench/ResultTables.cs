using System.Text.Json.Nodes;
using Relay.Bench;
using Spectre.Console;

namespace Relay.Cli.Commands;

/// <summary>Prints the bench's tables, for the terminal or as JSON.</summary>
internal static class ResultTables
{
    public static void Heading(Terminal terminal, string text) => terminal.Tables.MarkupLine($"[bold]{Terminal.Cell(text)}[/]");

    public static void Print(Terminal terminal, ResultTable source)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach ((int index, string heading) in source.Headings.Index())
        {
            bool isNumeric = source.Rows.Any(row => row[index] is int or double);
            table.AddColumn(Terminal.Cell(heading), column => column.Alignment(isNumeric ? Justify.Right : Justify.Left));
        }

        foreach (IReadOnlyList<object?> row in source.Rows)
        {
            table.AddRow([.. row.Select(cell => Terminal.Cell(ResultTable.Text(cell)))]);
        }

        terminal.Tables.Write(table);
    }

    /// <summary>A command's whole output when it only lists things. In JSON the table's title is the key.</summary>
    public static int List(Terminal terminal, ResultTable table, bool asJson, string hint)
    {
        if (asJson)
        {
            terminal.Json(new JsonObject { [table.Title] = RowsToJson(table) });
        }
        else
        {
            Print(terminal, table);
            terminal.Line(hint);
        }

        return ExitStatus.Ran;
    }

    /// <summary>An object for each row, keyed by the headings. Where a heading repeats, its place is added.</summary>
    public static JsonArray RowsToJson(ResultTable table)
    {
        string[] keys = [.. table.Headings.Select(
            (heading, index) => table.Headings.Take(index).Contains(heading) ? $"{heading} {index + 1}" : heading)];
        return [.. table.Rows.Select(
            row => new JsonObject(keys.Zip(row, (key, cell) => KeyValuePair.Create(key, ToJson(cell)))))];
    }

    /// <summary>JSON has no infinity, so a figure that stands for "never" is null, like one that was not measured.</summary>
    public static JsonNode? ToJson(object? cell) => cell switch
    {
        null => null,
        int count => count,
        double value => double.IsFinite(value) ? Math.Round(value, 4) : null,
        _ => cell.ToString(),
    };
}
