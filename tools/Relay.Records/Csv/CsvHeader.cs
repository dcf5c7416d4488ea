using System.Globalization;
using System.Text.RegularExpressions;
using Relay.Records.Text;

namespace Relay.Records.Csv;

internal enum ColumnKind
{
    Values,
    Time,
    ClockTime,
    RowNumber,
}

/// <summary>A column of numbers. The name is empty where the table has no header.</summary>
internal sealed record CsvColumn(int Field, string Name, string Unit, ColumnKind Kind);

/// <summary>Finds each column's name and unit in the rows above the samples.</summary>
internal static partial class CsvHeader
{
    private const int MostRows = 3;

    public static CsvColumn[] Columns(string[][] titles, int[] used, int width, Func<int, bool> holdsClockTimes)
    {
        List<string[]> rows = HeaderRows(titles, used, width);
        string[]? unitRow = rows.Skip(1).LastOrDefault(row => IsUnitRow(row, used));
        rows.RemoveAll(row => row == unitRow);
        string[] captions = [.. Enumerable.Range(0, width).Select(
            i => Blanks().Replace(string.Join(' ', rows.Select(row => row[i].Trim('-').Length == 0 ? "" : row[i])), " ").Trim()
                .TrimStart('#', '%', ' '))];

        // A named channel that is blank at the top of the table is still a channel.
        IEnumerable<int> fields = Enumerable.Range(0, width).Where(i => used.Contains(i) || IsChannelCaption(captions[i]));
        return [.. fields.Select(i =>
        {
            (string name, string unit) = SplitUnit(captions[i], captions);
            unit = unitRow?[i].Trim('(', ')', '[', ']', ' ', '-') is { Length: > 0 } stated ? stated : unit;
            unit = unit.Length > 0 ? unit : UnitAmongSettings(titles, i, name);
            return new CsvColumn(i, name, unit, holdsClockTimes(i) ? ColumnKind.ClockTime : KindOf(name, unit));
        })];
    }

    public static bool NamesTime(string caption) => TimeName().IsMatch(caption);

    // Oscilloscopes list units among their settings. A current probe is often left at volts there, so the name outranks them.
    private static string UnitAmongSettings(string[][] titles, int field, string name)
    {
        Quantity named = Mapping.ChannelNames.QuantityOf(name);
        return titles
            .Where(row => field > 0 && field < row.Length && UnitsLabel().IsMatch(row[0]))
            .Select(row => row[field])
            .LastOrDefault(unit => Units.Electrical(unit).Quantity is var stated and not Quantity.Other
                && (named == Quantity.Other || named == stated)) ?? "";
    }

    private static bool IsChannelCaption(string caption) =>
        caption.Length <= 10 && Mapping.ChannelNames.QuantityOf(caption) != Quantity.Other;

    // Upward from the samples: rows that caption most columns, up to the one that names the time column.
    private static List<string[]> HeaderRows(string[][] titles, int[] used, int width)
    {
        List<string[]> rows = [];
        foreach (string[] title in titles.Reverse().Take(MostRows))
        {
            string[] row = [.. title.Concat(Enumerable.Repeat("", width)).Take(width)];
            bool namesTime = used.Any(i => TimeName().IsMatch(row[i]) && Units.Seconds(row[i]) is null);
            int captions = used.Count(
                i => row[i].Length > 0 && (namesTime || !double.TryParse(row[i], CultureInfo.InvariantCulture, out _)));
            if (2 * captions <= used.Length)
            {
                if (rows.Count > 0)
                {
                    break;
                }

                continue;
            }

            rows.Insert(0, row);
            if (namesTime)
            {
                break;
            }
        }

        return rows;
    }

    private static bool IsUnit(string text) =>
        Units.Electrical(text).Quantity != Quantity.Other || Units.Seconds(text) is not null;

    private static bool IsUnitRow(string[] row, int[] used) =>
        2 * used.Count(i => !row[i].Any(char.IsDigit) && IsUnit(row[i])) > used.Count(i => row[i] is not ("" or "-"));

    private static (string Name, string Unit) SplitUnit(string caption, string[] captions)
    {
        Match match = UnitSuffix().Match(caption);
        Group unit = match.Groups["unit"];
        if (!match.Success || !(IsUnit(unit.Value) || unit.Value is "Hz" or "pu" or "deg"))
        {
            return (caption, "");
        }

        // In "I_A" the letter is a phase, not a unit, if "I_B" is there too. Likewise V beside W, and S beside T.
        string? nextPhase =
            unit.Value.ToUpperInvariant() switch { "A" => "B", "V" => "W", "S" => "T", "А" => "В", "В" or "С" => "А", _ => null };
        string sibling = caption[..unit.Index] + nextPhase + caption[(unit.Index + unit.Length)..];
        string name = caption[..match.Index].TrimEnd(' ', ',');
        bool isPhase = (nextPhase is not null && captions.Contains(sibling, StringComparer.OrdinalIgnoreCase))
            || (nextPhase == "B" && Mapping.ChannelNames.QuantityOf(name) == Quantity.Voltage);
        return isPhase ? (caption, "") : (name, unit.Value);
    }

    private static ColumnKind KindOf(string name, string unit)
    {
        // "Us" is phase S's voltage, not microseconds.
        bool isTimeUnit = Units.Seconds(unit) is not null
            || (Units.Seconds(name) is not null && name is not ("Us" or "US" or "S" or "С"));
        return isTimeUnit || TimeName().IsMatch(name) ? ColumnKind.Time
            : RowNumberName().IsMatch(name) ? ColumnKind.RowNumber
            : ColumnKind.Values;
    }

    [GeneratedRegex(@"units?\W*$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitsLabel();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=.)(?:[(\[] ?(?<unit>\p{L}{1,12}) ?[)\]]|(?: in |[_/ ])(?<unit>\p{L}{1,12}))$")]
    private static partial Regex UnitSuffix();

    [GeneratedRegex(
        @"^[#% ]*(?:t|x-axis|(?:rel\w*.|elapsed.)?(?:time(?:stamp)?|zeit|temps|tempo|tiempo|время|时间))(?:$|[^\p{L}0-9])",
        RegexOptions.IgnoreCase)]
    private static partial Regex TimeName();

    [GeneratedRegex(
        @"^(?:n|no\.?|nr\.?|№|x|index|idx|row|sequence|samples?(?:.?(?:no\.?|number|index|#))?|序号)$", RegexOptions.IgnoreCase)]
    private static partial Regex RowNumberName();
}
