namespace Relay.Records;

/// <summary>Words one warning for all the channels that share a defect.</summary>
internal static class ChannelWarnings
{
    private const int MostNamed = 6;

    public static void AddMissing(List<string> warnings, IEnumerable<AnalogChannel> channels) =>
        Add(warnings, "Some samples are missing", channels.Where(channel => Array.Exists(channel.Values, float.IsNaN)));

    public static void Add(List<string> warnings, string defect, IEnumerable<AnalogChannel> channels)
    {
        if (List(channels.Select(channel => channel.Name)) is { Length: > 0 } names)
        {
            warnings.Add($"{defect}: {names}.");
        }
    }

    public static string List(IEnumerable<string> items, string separator = ", ", int most = MostNamed)
    {
        string[] all = [.. items];
        return string.Join(separator, all.Take(most)) + (all.Length > most ? $" and {all.Length - most} more" : "");
    }
}
