using System.Text.RegularExpressions;
using Relay.Records;

namespace Relay.Report;

/// <summary>When the relay that made a record tripped, going by the names of the record's status channels.</summary>
public sealed partial record RecordedTrip(DigitalChannel Channel, double TimeS)
{
    /// <summary>The first rise of a channel named just "trip", or else of any that is named as a trip; null without one.</summary>
    public static RecordedTrip? Find(Record record) => record.Digital
        .Where(channel => TripWord().IsMatch(channel.Name) && !OtherMeaning().IsMatch(channel.Name))
        .Where(channel => !channel.InitialState && channel.ChangeSamples.Count > 0)
        .OrderByDescending(channel => channel.Name.Equals("trip", StringComparison.OrdinalIgnoreCase))
        .ThenBy(channel => channel.ChangeSamples[0])
        .Select(channel => new RecordedTrip(channel, record.TimesS[channel.ChangeSamples[0]]))
        .FirstOrDefault();

    [GeneratedRegex(@"trip|(?<![a-z])trp|disparo|d[eé]clench|ausl[oö]s|跳闸|跳[abc]|откл", RegexOptions.IgnoreCase)]
    private static partial Regex TripWord();

    // Supervision, blocking, breaker position and signalling channels also speak of trips.
    [GeneratedRegex(
        @"block|blk|superv|coil|fail|alarm|enab|perm|prep|start|send|rec[ev]|(?<![a-z])[rt]x|位|闭锁|блок|пуск|запрет|отключен(?!ие)",
        RegexOptions.IgnoreCase)]
    private static partial Regex OtherMeaning();
}
