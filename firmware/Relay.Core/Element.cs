namespace Relay.Core;

/// <summary>
/// The elements that every profile has, and the first number of each function's own.
/// The numbers are stored in event logs, so they never change.
/// </summary>
public static class Element
{
    public const int FrameLost = 1;
    public const int ChannelStuck = 2;
    public const int ChannelRailed = 3;
    public const int Supervisor = 4;
    public const int PoleMonitor = 5;
    public const int BreakerFailure = 6;
    public const int RecloseInterlock = 7;

    public const int FirstLine = 32;
    public const int FirstReclose = 64;
    public const int FirstOvercurrent = 96;
    public const int FirstFeeder = 128;
    public const int FirstTransformer = 160;
    public const int FirstSupervisor = 192;
}
