using System.CommandLine;
using Relay.Records;
using Relay.Replay;

namespace Relay.Cli.Commands;

internal sealed class ReplayCommand : ISubcommand
{
    public Command Build(Terminal terminal)
    {
        var path = new Argument<string>("RECORD") { Description = "A COMTRADE or CSV file." };
        var map = new Option<string?>("--map") { Description = "Channels by name or number, such as va=UL1,ia=#4." };
        var json = new Option<bool>("--json") { Description = "Print one JSON object." };
        var command = new Command("replay", "Replay a record into the relay.") { path, map, json };
        var relay = new RelayOptions(command);
        command.SetAction(parsed =>
        {
            var options = new ReplayOptions { Settings = relay.Settings(parsed), Board = relay.Board(parsed), Map = parsed.GetValue(map) };
            ReplayResult result = Replayer.Replay(RecordReader.Read(parsed.GetValue(path)!), options);
            if (parsed.GetValue(json))
            {
                terminal.Json(Timeline.ToJson(result.Events, result.Fault, result.Warnings));
                return ExitStatus.Ran;
            }

            result.Warnings.ToList().ForEach(terminal.Warn);
            Timeline.Print(terminal, result.Events, result.Fault);
            return ExitStatus.Ran;
        });
        return command;
    }
}
