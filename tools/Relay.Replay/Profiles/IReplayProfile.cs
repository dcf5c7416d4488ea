using Relay.Records;

namespace Relay.Replay.Profiles;

/// <summary>What one profile needs from a record.</summary>
internal interface IReplayProfile
{
    ChannelRole[] RequiredRoles { get; }

    /// <summary>The role that feeds each of the converter's channels, in their order; null leaves a channel at zero.</summary>
    ChannelRole?[] ChannelRoles { get; }

    /// <summary>
    /// Takes what the user left out from the record, and warns of what looks wrong. The frequency is already settled.
    /// </summary>
    void Complete(ReplaySetup setup);
}
