using System.CommandLine;
using Relay.Device;
using Relay.Hal.Virtual;
using Relay.Records;

namespace Relay.Cli.Commands;

/// <summary><c>relay board</c>: checks a board's description, and writes it as the firmware's source.</summary>
internal sealed class BoardCommand : ISubcommand
{
    public Command Build(Terminal terminal)
    {
        var name = new Argument<string>("BOARD")
        {
            Description = $"{string.Join(", ", BoardDescription.Names)}, or the path of a board.toml.",
            DefaultValueFactory = _ => BoardDescription.DefaultName,
        };
        var source = new Option<string?>("--source")
        {
            Description = "Write the board's C# for the firmware.",
            HelpName = "Board.cs",
        };
        var command = new Command("board", "Check a board's description and list its pins.") { name, source };
        command.SetAction(given =>
        {
            BoardDescription board = BoardDescription.Load(given.GetValue(name)!);
            if (given.GetValue(source) is { } path)
            {
                AtomicFile.WriteText(
                    Path.GetExtension(path) == ".cs"
                        ? path
                        : throw new BadInputException($"{path}: give --source a name that ends in .cs."),
                    BoardSource.Write(board));
            }

            terminal.Line($"{board.Name}: {board.Kind}, {board.Converter.Bits} bits, {board.Converter.SampleRateHz:0.###} Hz, "
                + $"{board.Converter.SamplesPerFrame} samples a frame");
            foreach ((string key, int gpio) in board.Pins)
            {
                terminal.Line($"  {key,-22} GPIO {gpio}");
            }

            return ExitStatus.Ran;
        });
        return command;
    }
}
