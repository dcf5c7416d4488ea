namespace Relay.Bench;

/// <summary>A seeded sweep with targets. Every concrete one in this assembly is offered by <c>relay bench</c>.</summary>
public abstract class Suite
{
    public abstract string Name { get; }

    /// <summary>One line for the list of suites.</summary>
    public abstract string Summary { get; }

    public abstract int FullCases { get; }

    /// <summary>The size of the subset that <c>--quick</c> and the tests run.</summary>
    public abstract int QuickCases { get; }

    public abstract SuiteResult Run(Sweep sweep);
}
