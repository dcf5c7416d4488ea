using System.CommandLine;
using Relay.Hal.Virtual;
using Relay.Native;

namespace Relay.Cli;

/// <summary><c>--engine</c>: which build of the core runs.</summary>
internal sealed class EngineOption
{
    private readonly Option<string> _engine = new Option<string>("--engine")
    {
        Description = "Run the core's C#, or the C generated from it.",
        DefaultValueFactory = _ => "managed",
    }.AcceptOnlyFromAmong("managed", "native");

    public EngineOption(Command command) => command.Options.Add(_engine);

    /// <summary>Whether the chosen engine can serve only one replay at a time. Those on the host can serve many.</summary>
    public bool RunsOneAtATime(ParseResult parsed) => parsed.GetValue(_engine) is not ("managed" or "native");

    /// <summary>Makes engines. A missing C compiler is refused here, once, and not for every record.</summary>
    public Func<ICoreEngine> Factory(ParseResult parsed)
    {
        if (parsed.GetValue(_engine) != "native")
        {
            return () => new ManagedEngine();
        }

        new NativeEngine().Dispose();
        return () => new NativeEngine();
    }
}
