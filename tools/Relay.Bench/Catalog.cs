using Relay.Records;

namespace Relay.Bench;

/// <summary>Every scenario and suite in this assembly, so that adding one means adding a class and nothing else.</summary>
public static class Catalog
{
    public static IReadOnlyList<Scenario> Scenarios { get; } = [.. Instances<Scenario>().OrderBy(scenario => scenario.Name)];

    public static IReadOnlyList<Suite> Suites { get; } = [.. Instances<Suite>().OrderBy(suite => suite.Name)];

    public static Suite FindSuite(string name) => Find(Suites, suite => suite.Name, name, "unknown suite");

    internal static Scenario FindScenario(string name, string place = "") =>
        Find(Scenarios, scenario => scenario.Name, name, place + "unknown scenario");

    private static T Find<T>(IReadOnlyList<T> items, Func<T, string> nameOf, string name, string refusal) =>
        items.FirstOrDefault(item => nameOf(item).Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new BadInputException($"{refusal} '{name}'. Choose from {string.Join(", ", items.Select(nameOf))}.");

    private static IEnumerable<T> Instances<T>() => typeof(Catalog).Assembly.GetTypes()
        .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(T)))
        .Select(type => (T)Activator.CreateInstance(type)!);
}
