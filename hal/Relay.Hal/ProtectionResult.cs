namespace Relay.Hal;

/// <summary>How the real-time part answers a command.</summary>
public enum ProtectionResult
{
    Ok,

    /// <summary>A contact that is on forbids it.</summary>
    Interlocked,

    NotRunning,

    /// <summary>The image was built for another board, or from another release.</summary>
    WrongImage,

    HardwareFailed,
}
