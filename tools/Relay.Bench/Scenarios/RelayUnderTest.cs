using Relay.Hal.Virtual;
using Relay.Settings;

namespace Relay.Bench;

/// <summary>The relay that a simulation is run against.</summary>
public sealed record RelayUnderTest
{
    public BoardDescription Board { get; init; } = BoardDescription.Default;

    /// <summary>The user's settings, which override the scenario's.</summary>
    public SettingValues Overrides { get; init; } = new();

    /// <summary>Makes a core for each run.</summary>
    public Func<ICoreEngine> NewEngine { get; init; } = () => new ManagedEngine();

    /// <summary>Is given each run's board before anything is fed to it, to trace its signals.</summary>
    public Action<VirtualBoard>? Probe { get; init; }

    /// <summary>What selects this relay on a command line, with a space before it; empty for the default one.</summary>
    public string Arguments { get; init; } = "";

    internal RelayUnderTest OnBoard(string name) =>
        name == Board.Name ? this : this with { Board = BoardDescription.Load(name), Arguments = $"{Arguments} --board {name}" };
}
