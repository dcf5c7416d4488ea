using System.CommandLine;
using System.CommandLine.Parsing;
using Relay.Records;

namespace Relay.Cli;

/// <summary>Parses the command line, and turns what the user can mend into a message and exit status 2.</summary>
internal static class RelayCommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        // A record's name may start with '@', so response files are off.
        ParseResult parsed = BuildRoot(terminal).Parse(
            args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (ParseError error in parsed.Errors)
            {
                terminal.Fail(error.Message);
            }

            terminal.Error.WriteLine("Add --help to see the usage.");
            return ExitStatus.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                Output = terminal.Out,
                Error = terminal.Error,
            });
        }
        catch (Exception error) when (IsBadInput(error))
        {
            terminal.Fail(error.Message);
            return ExitStatus.BadInput;
        }
    }

    public static bool IsBadInput(Exception error) =>
        error is BadInputException or InvalidDataException or IOException or UnauthorizedAccessException;

    private static RootCommand BuildRoot(Terminal terminal)
    {
        var root = new RootCommand("Replay, simulate and test Relay, an open protective relay.");
        IEnumerable<Command> commands = typeof(ISubcommand).Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(ISubcommand)))
            .Select(type => ((ISubcommand)Activator.CreateInstance(type)!).Build(terminal));
        foreach (Command command in commands.OrderBy(command => command.Name, StringComparer.Ordinal))
        {
            root.Subcommands.Add(command);
        }

        return root;
    }
}
