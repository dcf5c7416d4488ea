using System.CommandLine;

namespace Relay.Cli;

/// <summary>One command of <c>relay</c>. Every implementation in this assembly is offered.</summary>
internal interface ISubcommand
{
    Command Build(Terminal terminal);
}
