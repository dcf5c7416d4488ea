namespace Relay.Settings.Transformer;

/// <summary>The names of two-winding connections, such as Dyn11: the high side, the low side, and the clock number.</summary>
public static class VectorGroups
{
    public const string Unknown = "unknown";

    public static int ClockOf(string name)
    {
        int units = name[name.Length - 1] - '0';
        return name[name.Length - 2] == '1' ? 10 + units : units;
    }

    public static bool IsStarStar(string name) => name[0] == 'Y' && (name.IndexOf('y') > 0 || name.IndexOf('a') > 0);

    /// <summary><see cref="Unknown"/>, then every connection that can be built.</summary>
    internal static string[] Names()
    {
        string[] highs = new string[] { "YN", "Y", "D" };
        string[] lows = new string[] { "yn", "y", "d", "zn", "z" };
        string[] names = new string[3 + (highs.Length * lows.Length * 6)];
        int count = 0;
        names[count++] = Unknown;
        names[count++] = "YNa0";
        names[count++] = "Ya0";
        foreach (string high in highs)
        {
            foreach (string low in lows)
            {
                // A delta or a zigzag shifts by an odd multiple of 30°, and two of them by an even one.
                for (int clock = (high == "D") == (low[0] == 'y') ? 1 : 0; clock < 12; clock += 2)
                {
                    names[count++] = high + low + DecimalText.Format(clock);
                }
            }
        }

        return names;
    }
}
