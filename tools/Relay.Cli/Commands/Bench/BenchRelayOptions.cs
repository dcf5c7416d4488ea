using System.CommandLine;
using Relay.Bench;
using Relay.Hal.Virtual;
using Relay.Native;
using Relay.Settings;

namespace Relay.Cli.Commands;

/// <summary>The options that choose the relay in a simulation's loop. The scenario chooses its profile.</summary>
internal sealed class BenchRelayOptions
{
    private readonly RelayOptions _relay;
    private readonly Option<string> _engine = new Option<string>("--engine")
    {
        Description = "Run the core's C#, or the C generated from it.",
        DefaultValueFactory = _ => "managed",
    }.AcceptOnlyFromAmong("managed", "native");

    public BenchRelayOptions(Command command)
    {
        _relay = new RelayOptions(command, offersProfile: false);
        command.Options.Add(_engine);
    }

    /// <summary>The settings that have a value, each with the text that gives it.</summary>
    public static IEnumerable<(string Key, string Text)> Given(SettingValues values) =>
        SettingCatalog.All.Where(values.IsSet).Select(setting => (setting.Key, values.GetText(setting)));

    /// <summary>What gives these settings and this board on a command line, with a space before it.</summary>
    public static string Arguments(SettingValues values, BoardDescription board) =>
        string.Concat(Given(values).Select(setting => $" --set {setting.Key}={setting.Text}"))
        + (board.Name == BoardDescription.DefaultName ? "" : $" --board {board.Name}");

    public RelayUnderTest Read(ParseResult parsed)
    {
        SettingValues overrides = _relay.Settings(parsed);
        BoardDescription board = _relay.Board(parsed);
        var relay = new RelayUnderTest { Board = board, Overrides = overrides, Arguments = Arguments(overrides, board) };
        return parsed.GetValue(_engine) == "native"
            ? relay with { NewEngine = () => new NativeEngine(), Arguments = relay.Arguments + " --engine native" }
            : relay;
    }
}
