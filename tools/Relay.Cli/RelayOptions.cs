using System.CommandLine;
using Relay.Hal.Virtual;
using Relay.Replay;
using Relay.Settings;

namespace Relay.Cli;

/// <summary>The options that set up the relay, the same on every command that runs it.</summary>
internal sealed class RelayOptions
{
    private readonly Option<string?> _profile =
        new("--profile") { Description = "What the relay protects.", HelpName = "line|feeder|transformer" };
    private readonly Option<string?> _settings =
        new("--settings") { Description = "A TOML file of settings.", HelpName = "FILE" };
    private readonly Option<string[]> _set =
        new("--set") { Description = "One setting; wins over the file. Repeatable.", HelpName = "KEY=VALUE" };

    private readonly Option<string> _board = new("--board")
    {
        Description = $"The board to model: {string.Join(" or ", BoardDescription.Names)}.",
        HelpName = "NAME",
        DefaultValueFactory = _ => BoardDescription.DefaultName,
    };

    public RelayOptions(Command command, bool offersProfile = true)
    {
        if (offersProfile)
        {
            command.Options.Add(_profile);
        }

        command.Options.Add(_settings);
        command.Options.Add(_set);
        command.Options.Add(_board);
    }

    /// <summary>Only the settings that the user gave.</summary>
    public SettingValues Settings(ParseResult parsed)
    {
        SettingValues values = SettingsReader.Read(parsed.GetValue(_settings), parsed.GetValue(_set) ?? []);
        if (parsed.GetValue(_profile) is { } profile && values.TrySet(SystemSettings.Profile.Key, profile) is not null)
        {
            throw new Records.BadInputException(
                $"unknown profile '{profile}'. Choose one of {SystemSettings.Profile.DescribeRange()}.");
        }

        return values;
    }

    public BoardDescription Board(ParseResult parsed) => BoardDescription.Load(parsed.GetValue(_board)!);
}
