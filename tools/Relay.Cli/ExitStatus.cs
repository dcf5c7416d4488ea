namespace Relay.Cli;

internal static class ExitStatus
{
    public const int Ran = 0;
    public const int CheckFailed = 1;
    public const int BadInput = 2;
}
