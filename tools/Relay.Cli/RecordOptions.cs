using System.CommandLine;

namespace Relay.Cli;

/// <summary>Options of the commands that read records.</summary>
internal static class RecordOptions
{
    public static Option<double?> Rate() =>
        new("--rate") { Description = "Samples per second, for a CSV file with no time column.", HelpName = "HZ" };
}
