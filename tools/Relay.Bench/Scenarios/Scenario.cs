using Relay.Hal.Virtual;
using Relay.Records;

namespace Relay.Bench;

/// <summary>A named simulation with options. Every concrete one in this assembly is offered by <c>relay simulate</c>.</summary>
public abstract class Scenario
{
    public abstract string Name { get; }

    /// <summary>One line for the list of scenarios.</summary>
    public abstract string Summary { get; }

    public abstract IReadOnlyList<ScenarioOption> Options { get; }

    /// <summary>The cases that <c>relay demo</c> offers.</summary>
    public virtual IEnumerable<Demo> Demos => [];

    /// <summary>Runs a case, keeping its waveforms.</summary>
    public abstract SimulationResult Run(ScenarioCase options, RelayUnderTest relay);
}

/// <summary>A case worth showing. <c>relay demo</c> alone plays those that are <paramref name="IsOpening"/>.</summary>
public sealed record Demo(string Name, string Title, ScenarioCase Case, bool IsOpening = false);

/// <summary>Something that truly happened in the power system, for the timeline.</summary>
public sealed record Milestone(double Ms, string Text);

/// <summary>What a scenario gives <c>relay simulate</c>.</summary>
/// <param name="Records">The waveforms, each under what is added to its file's name: "" for the only one.</param>
/// <param name="Truth">In time order.</param>
/// <param name="Board">The relay after the run, or null where the scenario has none in the loop.</param>
public sealed record SimulationResult(
    IReadOnlyDictionary<string, Record> Records, IReadOnlyList<Milestone> Truth, VirtualBoard? Board)
{
    /// <summary>What the relay's times are reckoned from: the fault, or else the first thing that happened.</summary>
    public double? EventMs { get; init; } = Truth.Count > 0 ? Truth[0].Ms : null;
}
