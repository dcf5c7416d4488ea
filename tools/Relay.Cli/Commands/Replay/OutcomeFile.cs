using System.Text;
using Microsoft.VisualBasic.FileIO;
using Relay.Records;

namespace Relay.Cli.Commands;

/// <summary>
/// The CSV of outcomes. A summary is written in it and expected outcomes are read from it, so one can become the other.
/// </summary>
internal static class OutcomeFile
{
    private const string FormatVersion = "1";
    private const int LimitBytes = 50_000_000;

    // A spreadsheet would run a cell that starts with one of these as a formula.
    private const string FormulaStarts = "=+-@\t\r";

    private static readonly string[] Known = [.. Outcome.Columns, "format", "set", "map", "note"];

    /// <summary>Whether a CSV file holds outcomes and not samples.</summary>
    public static bool IsOne(string path)
    {
        try
        {
            using var reader = new StreamReader(path);
            char[] head = new char[16];
            return new string(head, 0, reader.ReadBlock(head)).TrimStart('"').Split(',', ';', '"', '\t') is ["record", _, ..];
        }
        catch (Exception error) when (RelayCommandLine.IsBadInput(error))
        {
            // The replay reports it, with the other records' failures.
            return false;
        }
    }

    // The byte-order mark makes a spreadsheet read the names as UTF-8.
    public static void Write(string path, IEnumerable<Outcome> outcomes)
    {
        var text = new StringBuilder($"\uFEFF{string.Join(',', Outcome.Columns)},format\r\n");
        foreach (Outcome outcome in outcomes)
        {
            text.AppendJoin(',', Outcome.Columns.Select(column => Escape(outcome[column])).Append(FormatVersion)).Append("\r\n");
        }

        AtomicFile.WriteText(path, text.ToString());
    }

    /// <summary>Each row's cells that are not blank, by column, with its place for messages.</summary>
    public static List<(string Place, Dictionary<string, string> Cells)> Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException($"{path}: no such file. Write one with --csv, and edit it.");
        }

        List<(string, Dictionary<string, string>)> rows = [];
        string[]? columns = null;
        foreach ((long line, string[] cells) in Rows(path, TextDecoding.ReadFile(path, LimitBytes)))
        {
            string place = $"{path}, line {line}";
            if (columns is not null)
            {
                rows.Add((place, ByColumn(place, columns, cells)));
            }
            else if (cells.Contains("record", StringComparer.OrdinalIgnoreCase))
            {
                columns = Columns(place, cells);
            }
        }

        return rows.Count > 0 ? rows : throw new BadInputException(
            $"{path}: found no outcomes. Start with a header such as 'record,outcome,fault_type', then a row for each record.");
    }

    private static List<(long Line, string[] Cells)> Rows(string path, string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        string header = Array.FindLast(lines[..Math.Min(lines.Length, 10)], line => line.Split(',', ';', '\t').Any(
            cell => cell.Trim(' ', '"').Equals("record", StringComparison.OrdinalIgnoreCase))) ?? "";

        // The closing line keeps the parser's count of lines running to the end.
        using var parser = new TextFieldParser(new StringReader(text + "\n\"\""))
        {
            Delimiters = [",;\t".MaxBy(separator => header.Count(letter => letter == separator)).ToString()],
        };
        List<(long, string[])> rows = [];
        try
        {
            while (parser.ReadFields() is { } cells)
            {
                rows.AddRange(cells.Any(cell => cell.Length > 0) ? [(parser.LineNumber - 1, cells)] : []);
            }
        }
        catch (MalformedLineException error)
        {
            throw new BadInputException(
                $"{path}, line {error.LineNumber}: a quotation mark is out of place. Close or remove it.", error);
        }

        return rows;
    }

    private static string[] Columns(string place, string[] cells)
    {
        string[] columns = [.. cells.Select(cell => cell.ToLowerInvariant().Replace(' ', '_'))];
        if (columns.FirstOrDefault(
            column => column.Length > 0 && (!Known.Contains(column) || columns.Count(column.Equals) > 1)) is { } wrong)
        {
            throw new BadInputException(
                $"{place}: the column '{wrong}' is unknown or given twice. The columns are {string.Join(", ", Known)}.");
        }

        return columns;
    }

    private static Dictionary<string, string> ByColumn(string place, string[] columns, string[] cells)
    {
        if (cells.Index().Any(cell => cell.Item.Length > 0 && columns.ElementAtOrDefault(cell.Index) is null or ""))
        {
            throw new BadInputException($"{place}: a cell has no column above it. Put quotes around a cell that holds a comma.");
        }

        Dictionary<string, string> row = columns.Zip(cells).Where(pair => pair.Second.Length > 0).ToDictionary(
            pair => pair.First,
            pair => pair.Second is ['\'', char next, ..] && FormulaStarts.Contains(next) ? pair.Second[1..] : pair.Second);
        return row.GetValueOrDefault("format", FormatVersion) == FormatVersion ? row : throw new BadInputException(
            $"{place}: this release reads outcomes of format {FormatVersion}, not {row["format"]}. Use a newer release.");
    }

    private static string Escape(string cell)
    {
        cell = cell.Length > 0 && FormulaStarts.Contains(cell[0]) ? "'" + cell : cell;
        return cell.Any(",;\"\r\n".Contains) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
    }
}
