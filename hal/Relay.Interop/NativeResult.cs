namespace Relay.Interop;

/// <summary>What a command to the native part returns.</summary>
public static class NativeResult
{
    public const int Ok = 0;

    /// <summary>A contact that is on forbids it.</summary>
    public const int Interlocked = 1;

    public const int NotRunning = 2;
    public const int BadArgument = 3;

    /// <summary>
    /// The parameters are for another converter, or another release of the core, than the image was exported for.
    /// </summary>
    public const int WrongBoard = 4;

    /// <summary>The converter does not answer, or a driver could not be set up.</summary>
    public const int HardwareFailed = 5;
}
