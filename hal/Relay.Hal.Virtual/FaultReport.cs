using Relay.Core;
using Relay.Core.Kernels;
using Relay.Settings;
using Relay.Settings.Line;

namespace Relay.Hal.Virtual;

/// <summary>
/// What the core made of one disturbance that began at <paramref name="Ms"/>. Each part is null where it is unknown.
/// </summary>
public sealed record FaultReport(double Ms, string? Type, string? Direction, double? Km)
{
    public static FaultReport FromSignals(double ms, ReadOnlySpan<int> signals, Configuration configuration)
    {
        int direction = signals[Signal.FaultDirection];
        int location = signals[Signal.FaultLocation];
        double lengthKm = configuration.ValueOf(LineSettings.LengthKm);
        return new FaultReport(
            ms,
            EventNames.FaultType(signals[Signal.FaultType]),
            direction == Core.Direction.Unknown ? null : direction == Core.Direction.Forward ? "forward" : "reverse",
            location == Signal.NoLocation || lengthKm == 0 ? null : Math.Round(lengthKm * location / PerUnit.One, 2));
    }
}
