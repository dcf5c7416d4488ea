using System.CommandLine;
using Relay.Wavelet;

namespace Relay.Cli.Commands;

/// <summary><c>relay wavelet</c>: the source of the table behind the core's arc index.</summary>
internal sealed class WaveletCommand : ISubcommand
{
    public Command Build(Terminal terminal)
    {
        var command = new Command("wavelet",
            "Derive the core's dd5 table (WaveletRows.cs) from the published wavelet, and print it.");
        command.SetAction(_ =>
        {
            Array.ForEach(IndexDesign.Source().Split('\n'), terminal.Line);
            return ExitStatus.Ran;
        });
        return command;
    }
}
