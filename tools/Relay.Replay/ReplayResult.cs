using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Replay.Signals;
using Relay.Settings;

namespace Relay.Replay;

/// <summary>What the relay did with one record.</summary>
public sealed record ReplayResult
{
    public required Record Record { get; init; }

    public required ChannelMap Map { get; init; }

    /// <summary>The settings in use, with those taken from the record.</summary>
    public required Configuration Configuration { get; init; }

    /// <summary>The settings that were taken from the record, as <c>key = value</c>.</summary>
    public required IReadOnlyList<string> Assumed { get; init; }

    public required IReadOnlyList<RelayEvent> Events { get; init; }

    /// <summary>The first fault, or null where there was none.</summary>
    public required FaultReport? Fault { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    public SignalTrace? Trace { get; init; }
}
