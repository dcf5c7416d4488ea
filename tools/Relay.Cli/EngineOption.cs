using System.CommandLine;
using Relay.Device;
using Relay.Hal.Virtual;
using Relay.Native;
using Relay.Records;

namespace Relay.Cli;

/// <summary><c>--engine</c> and <c>--port</c>: which build of the core runs, and where.</summary>
internal sealed class EngineOption
{
    private readonly Option<string> _engine = new Option<string>("--engine")
    {
        Description = "Run the core's C#, or the C generated from it.",
        DefaultValueFactory = _ => "managed",
    }.AcceptOnlyFromAmong("managed", "native");

    private readonly Option<string?> _port = new("--port")
    {
        Description = "Run the core on the interpreter of the relay whose console is on this serial port.",
        HelpName = "PORT",
    };

    public EngineOption(Command command)
    {
        command.Options.Add(_engine);

        // A port is far too slow for the thousands of cases in a sweep.
        if (command.Name == "replay")
        {
            command.Options.Add(_port);
        }
    }

    /// <summary>Whether the chosen engine can serve only one replay at a time. Those on the host can serve many.</summary>
    public bool RunsOneAtATime(ParseResult parsed) => parsed.GetValue(_port) is not null;

    /// <summary>Makes engines. A missing C compiler is refused here, once, and not for every record.</summary>
    public Func<ICoreEngine> Factory(ParseResult parsed)
    {
        if (parsed.GetValue(_port) is { } port)
        {
            return parsed.GetValue(_engine) != "native"
                ? () => PortEngine.Open(port)
                : throw new BadInputException("--port runs the core's C# on the relay. Leave out --engine native.");
        }

        if (parsed.GetValue(_engine) != "native")
        {
            return () => new ManagedEngine();
        }

        new NativeEngine().Dispose();
        return () => new NativeEngine();
    }
}
