using Relay.Core;
using Relay.Replay.Signals;

namespace Relay.Report;

/// <summary>The relay's output contacts over a replay.</summary>
internal static class Contacts
{
    private static readonly (string Name, int Bit)[] All =
    [
        ("Trip A", Outputs.TripA), ("Trip B", Outputs.TripB), ("Trip C", Outputs.TripC), ("Close", Outputs.Close),
        ("Reclose block", Outputs.RecloseBlock), ("Back trip", Outputs.BackTrip), ("Healthy", Outputs.Healthy),
    ];

    public static IEnumerable<StatusLane> Of(SignalTrace trace) => All.Select(contact => new StatusLane(
        contact.Name,
        InitialState: false,
        [.. Enumerable.Range(0, trace.Outputs.Count)
            .Where(frame => ((trace.Outputs[frame] ^ (frame == 0 ? 0 : trace.Outputs[frame - 1])) & contact.Bit) != 0)
            .Select(frame => trace.TimesMs[frame] / 1000)]));
}
