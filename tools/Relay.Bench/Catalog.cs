using Relay.Records;

namespace Relay.Bench;

/// <summary>Every scenario and suite in this assembly, so that adding one means adding a class and nothing else.</summary>
public static class Catalog
{
    public static IReadOnlyList<Scenario> Scenarios { get; } = [.. Instances<Scenario>().OrderBy(scenario => scenario.Name)];

    public static IReadOnlyList<Suite> Suites { get; } = [.. Instances<Suite>().OrderBy(suite => suite.Name)];

    public static Scenario FindScenario(string name) => Find(Scenarios, scenario => scenario.Name, name, "scenario");

    public static Suite FindSuite(string name) => Find(Suites, suite => suite.Name, name, "suite");

    private static T Find<T>(IReadOnlyList<T> items, Func<T, string> nameOf, string name, string kind) =>
        items.FirstOrDefault(item => nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"unknown {kind} '{name}'. Choose from {string.Join(", ", items.Select(nameOf))}.");

    private static IEnumerable<T> Instances<T>() => typeof(Catalog).Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)))
        .Select(type => (T)Activator.CreateInstance(type)!);
}
