using static Relay.Bench.Reclose.RecloseScenario;

namespace Relay.Bench.Reclose;

/// <summary>The cases of the reclose suite: the published ones at random load and inception, then what they leave out.</summary>
internal static class RecloseCases
{
    public const string Transient = "transient";
    public const string Permanent = "permanent";
    public const string Endless = "endless-arc";
    public const string SecondFault = "second-fault";
    public const string BusVt = "bus-vt";

    public static IReadOnlyList<CaseGroup> Groups { get; } =
    [
        new(Transient, 50, (random, _) => Arc(random)),
        new(Permanent, 20, (random, _) => Any(random).With(Kind, "permanent")),
        new("wandering-arc", 6, (random, _) => Arc(random).With(Wander, true).With(Quench, 0.05)),
        new("restrike", 4, (random, _) => Arc(random).With(RestrikeMs, random.Between(20, 170))),
        new("arc-then-permanent", 4, (random, _) => Any(random).With(Kind, "arc-then-permanent").With(StretchMs, 150)
            .With(Quench, 0.05).With(ContactMs, random.Between(60, 220))),
        new("late-far-end", 5, (random, number) => ArcOrContact(random, number).With(FarDelayMs, random.LogBetween(15, 400))),
        new("cvt", 6, (random, number) => ArcOrContact(random, number).With(Vt, random.Pick("cvt-passive", "cvt-active"))),
        new(SecondFault, 3, (random, _) => Any(random).With(Ohms, 10).With(SecondFaultMs, random.Between(40, 220))),
        new(Endless, 1, (random, _) =>
            Any(random).With(Reactors, "none").With(NeutralHenries, 2.95).With(StretchMs, 10_000).With(Quench, 0.05)),
        new(BusVt, 1, (random, number) => ArcOrContact(random, number).With(Vt, "bus")),
    ];

    private static ScenarioCase ArcOrContact(Random random, int number) =>
        number % 2 == 0 ? Arc(random) : Any(random).With(Kind, "permanent");

    // With the reactors and the quench, this spreads the arcs from under 50 to over 800 ms.
    private static ScenarioCase Arc(Random random) =>
        Any(random).With(StretchMs, random.Chance(0.3) ? 100 : random.LogBetween(25, 330));

    private static ScenarioCase Any(Random random)
    {
        (string reactors, double neutralHenries) = random.Pick(
            ("none", 2.95), ("none", 2.95), ("unearthed", 2.95), ("solid", 2.95),
            ("neutral", 0.295), ("neutral", 2.95), ("neutral", 29.5));
        return ScenarioCase.Of<RecloseScenario>()
            .With(Phase, random.Pick("A", "B", "C"))
            .With(Km, random.Chance(0.5) ? random.Pick(20, 132, 240) : random.Between(1, 263))
            .With(Ohms, random.Pick(0, 10, 100, random.Between(0, 100)))
            .With(AngleDegrees, random.Next(360))
            .With(ArcNumber, random.Next(1, 5))
            .With(Quench, random.Pick(0.05, 0.25, 1))
            .With(Reactors, reactors)
            .With(NeutralHenries, neutralHenries)
            .With(Transposed, random.Chance(0.5))
            .With(NominalHz, random.Pick("50", "60"))
            .With(OffsetHz, random.Chance(0.3) ? Math.Round(random.Between(-0.5, 0.5), 2) : 0)
            .With(LoadDegrees, random.Next(-20, 21))
            .With(ClosedLoopScenario.Seed, random.Next(1_000_000));
    }
}
