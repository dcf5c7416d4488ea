using System.Globalization;
using System.Text.RegularExpressions;

namespace Relay.Records.Text;

/// <summary>Reads dates and times of day to the nanosecond, which is finer than <see cref="DateTime"/> holds.</summary>
internal static partial class ClockText
{
    public const long NsPerSecond = 1_000_000_000;
    public const long NsPerDay = 86_400 * NsPerSecond;

    /// <summary>
    /// Nanoseconds from 1970 to the date's midnight. A date that is impossible in the expected order is read in the other.
    /// </summary>
    public static long? DateNs(string text, bool monthFirst)
    {
        if (Date().Match(text) is not { Success: true } match)
        {
            return null;
        }

        (int first, int second, int third) = (Whole(match, 1), Whole(match, 2), Whole(match, 3));
        if (match.Groups[1].Length == 4)
        {
            return MidnightNs(first, second, third);
        }

        int year = third >= 100 ? third : third + (third < 70 ? 2000 : 1900);
        (int month, int day) = monthFirst ? (first, second) : (second, first);
        return MidnightNs(year, month, day) ?? MidnightNs(year, day, month);
    }

    /// <summary>Nanoseconds from midnight, and the number of decimals that the seconds were written with.</summary>
    public static (long Ns, int Decimals)? TimeOfDay(string text)
    {
        if (Time().Match(text) is not { Success: true } match || Whole(match, 1) > 24 || Whole(match, 2) > 59
            || Whole(match, 3) > 60)
        {
            return null;
        }

        string decimals = match.Groups[4].Value;
        long seconds = (Whole(match, 1) * 3600) + (Whole(match, 2) * 60) + Whole(match, 3);
        return ((seconds * NsPerSecond) + long.Parse(decimals.PadRight(9, '0')[..9], CultureInfo.InvariantCulture),
            decimals.Length);
    }

    private static long? MidnightNs(int year, int month, int day) =>
        year is >= 1900 and <= 2150 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).Days * NsPerDay
            : null;

    private static int Whole(Match match, int group) => int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^\s*([0-9]{1,4})[/.-] ?([0-9]{1,2})[/.-] ?([0-9]{1,4})")]
    private static partial Regex Date();

    [GeneratedRegex(@"([0-9]{1,2}): ?([0-9]{1,2}): ?([0-9]{1,2})(?:[.,:]([0-9]+))?")]
    private static partial Regex Time();
}
