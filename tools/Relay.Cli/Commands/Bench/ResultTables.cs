using System.Text.Json.Nodes;
using Relay.Bench;
using Spectre.Console;

namespace Relay.Cli.Commands;

/// <summary>Prints the bench's tables, for the terminal or as JSON.</summary>
internal static class ResultTables
{
    private const int LongestUnwrapped = 20;
    private const int Gap = 2;

    public static void Heading(Terminal terminal, string text) => terminal.Tables.MarkupLine($"[bold]{Terminal.Cell(text)}[/]");

    /// <summary>
    /// A table too wide for the screen is printed in parts, each led by its first column, so that no number wraps.
    /// </summary>
    public static void Print(Terminal terminal, ResultTable source)
    {
        List<int> part = [0];
        for (int column = 1; column < source.Headings.Count; column++)
        {
            int width = part.Append(column).Sum(index => Math.Min(WidthOf(source, index), LongestUnwrapped) + Gap) + 1;
            if (width > terminal.Tables.Profile.Width && part.Count > 1 && IsNumeric(source, column))
            {
                PrintColumns(terminal, source, part);
                part = [0];
            }

            part.Add(column);
        }

        PrintColumns(terminal, source, part);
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

    private static bool IsNumeric(ResultTable source, int column) => source.Rows.Any(row => row[column] is int or double);

    /// <summary>The width that holds every cell, and every word of the heading.</summary>
    private static int WidthOf(ResultTable source, int column) =>
        source.Rows.Select(row => ResultTable.Text(row[column])).Concat(source.Headings[column].Split(' '))
            .Max(text => text.Length);

    private static void PrintColumns(Terminal terminal, ResultTable source, List<int> columns)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach (int column in columns)
        {
            table.AddColumn(new TableColumn(Terminal.Cell(source.Headings[column]))
            {
                Alignment = IsNumeric(source, column) ? Justify.Right : Justify.Left,
                Padding = new Padding(0, 0, Gap - 1, 0),
                Width = WidthOf(source, column) <= LongestUnwrapped ? WidthOf(source, column) : null,
                NoWrap = WidthOf(source, column) <= LongestUnwrapped && !source.Headings[column].Contains(' '),
            });
        }

        foreach (IReadOnlyList<object?> row in source.Rows)
        {
            table.AddRow([.. columns.Select(column => Terminal.Cell(ResultTable.Text(row[column])))]);
        }

        terminal.Tables.Write(table);
    }
}
