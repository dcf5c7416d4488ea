using System.Globalization;
using Relay.Records;
using Relay.Replay;

namespace Relay.Cli.Commands;

/// <summary>One row of a file of expected outcomes. A blank cell is not checked.</summary>
internal sealed class Expectation
{
    // One frame, or about three tower spans.
    private const double Tolerance = 1;

    private readonly Dictionary<string, string> _cells;
    private readonly Dictionary<string, (double Least, double Most)> _ranges = [];
    private readonly Settings.SettingValues _settings;

    private Expectation(string place, Dictionary<string, string> cells)
    {
        (Place, _cells) = (place, cells);
        Record = cells.TryGetValue("record", out string? name)
            ? Normal(name)
            : throw new BadInputException($"{place}: the row names no record. Name one, or remove the row.");
        if (!Outcome.Checked.Any(cells.ContainsKey))
        {
            throw new BadInputException(
                $"{place}: the row expects nothing. Fill in one of {string.Join(", ", Outcome.Checked)}.");
        }

        if (cells.GetValueOrDefault("outcome", "trip").ToLowerInvariant() is not ("trip" or "no trip" or "error"))
        {
            throw new BadInputException($"{place}: the outcome is '{cells["outcome"]}'. Write trip, no trip or error.");
        }

        foreach ((string column, string text) in cells.Where(
            cell => cell.Key is "start_ms" or "trip_ms" or "km" && !IsWord(cell.Value)))
        {
            _ranges[column] = RangeOf(text) ?? throw new BadInputException(
                $"{place}: {column} is '{text}'. Write a number, a range such as 100..120, any or none.");
        }

        try
        {
            _settings =
                SettingsReader.Read(null, cells.GetValueOrDefault("set", "").Split(' ', StringSplitOptions.RemoveEmptyEntries));
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{place}: {error.Message}", error);
        }
    }

    public string Place { get; }

    /// <summary>The end of a record's path, with or without its extension.</summary>
    public string Record { get; }

    public static Dictionary<string, Expectation> ReadAll(string path)
    {
        Dictionary<string, Expectation> all = [];
        foreach (Expectation row in OutcomeFile.Read(path).Select(row => new Expectation(row.Place, row.Cells)))
        {
            if (!all.TryAdd(row.Record, row))
            {
                throw new BadInputException($"{row.Place}: {row.Record} has a row already. Remove one.");
            }
        }

        return all;
    }

    /// <summary>The row that names the most of the record's path.</summary>
    public static Expectation? For(RecordFile file, Dictionary<string, Expectation> all)
    {
        string[] parts = Normal(Path.GetFullPath(file.Path)).Split('/');
        return Enumerable.Range(0, parts.Length).Select(skipped => string.Join('/', parts[skipped..]))
            .SelectMany(tail => (string[])[tail, Path.ChangeExtension(tail, null)])
            .Select(all.GetValueOrDefault)
            .FirstOrDefault(row => row is not null);
    }

    /// <summary>The command line's options, with this row's own settings and channels over them.</summary>
    public ReplayOptions Apply(ReplayOptions options) => options with
    {
        Settings = options.Settings.Copy().Overlay(_settings),
        Map = _cells.GetValueOrDefault("map") ?? options.Map,
    };

    public IEnumerable<string> Mismatches(Outcome outcome)
    {
        if (outcome.Error is not null)
        {
            return Matches("outcome", _cells.GetValueOrDefault("outcome", ""), "error") ? [] : ["it could not be replayed"];
        }

        return Outcome.Checked
            .Where(column => _cells.TryGetValue(column, out string? wanted) && !Matches(column, wanted, outcome[column]))
            .Select(column => $"{column} is {outcome[column]}, expected {_cells[column]}");
    }

    private static string Normal(string path) =>
        string.Join('/', path.ToLowerInvariant().Split('/', '\\').Where(part => part is not ("" or "." or "..")));

    private static bool IsWord(string text) => text.ToLowerInvariant() is "any" or Outcome.None;

    private static (double, double)? RangeOf(string text)
    {
        double Parse(string end, double ifBlank) => end.Length == 0 ? ifBlank
            : double.TryParse(end.Replace(',', '.'), NumberStyles.Float, null, out double number) ? number : double.NaN;
        (double least, double most) = text.Split("..", StringSplitOptions.TrimEntries) switch
        {
            [string value] => (Parse(value, 0) - Tolerance, Parse(value, 0) + Tolerance),
            [string from, string to] => (Parse(from, double.NegativeInfinity), Parse(to, double.PositiveInfinity)),
            _ => (double.NaN, double.NaN),
        };
        return least <= most ? (least, most) : null;
    }

    private bool Matches(string column, string wanted, string actual) =>
        _ranges.TryGetValue(column, out (double Least, double Most) range)
            ? double.TryParse(actual, CultureInfo.InvariantCulture, out double value) && value >= range.Least - 1e-9
                && value <= range.Most + 1e-9
            : wanted.Equals("any", StringComparison.OrdinalIgnoreCase) ? actual != Outcome.None
            : wanted.Equals(actual, StringComparison.OrdinalIgnoreCase);
}
