namespace Relay.Records.Mapping;

/// <summary>
/// Chooses among a record's three-phase sets. Each preference narrows the field, unless it would leave nothing.
/// </summary>
internal static class SetChoice
{
    // A set below this share of the largest is an unused input, or a dead circuit.
    public const double LiveShare = 0.02;

    // Within this share of the largest current, the order of the file decides.
    private const double SimilarShare = 0.9;
    private const int MostSetsSearchedForSums = 8;

    /// <summary>
    /// The protected circuit's currents: the plainly named set, a sum of CTs, or else the largest, as a fault's is.
    /// </summary>
    public static PhaseSet? Currents(List<PhaseSet> sets, PhaseSet? voltages)
    {
        List<PhaseSet> field = Live(sets);
        if (voltages is not null && field.Count > 0)
        {
            int best = field.Max(voltages.Affinity);
            field = field.Prefer(set => voltages.Affinity(set) == best);
        }

        List<PhaseSet> parts = field;
        field = field.Prefer(set => set.Words.Count == 0)
            .Prefer(set => ChannelNames.IsHighSide(set.Text) && parts.Count <= 3
                && sets.Exists(other => ChannelNames.IsLowSide(other.Text)))
            .Prefer(set => parts.Count <= MostSetsSearchedForSums && IsSum(set, parts));
        double largest = field.Count > 1 ? field.Max(set => set.Swing) : 0;
        return field.Find(set => largest == 0 || set.Swing >= SimilarShare * largest);
    }

    public static PhaseSet? Voltages(List<PhaseSet> sets, PhaseSet? currents) =>
        Live(sets).MaxBy(set => currents?.Affinity(set) ?? 0);

    /// <summary>A transformer's first winding. It may be dead, so only its name and its place count.</summary>
    public static PhaseSet? HighWinding(List<PhaseSet> sets) => sets
        .Prefer(set => ChannelNames.IsHighSide(set.Text))
        .Prefer(set => !ChannelNames.IsLowSide(set.Text))
        .Prefer(set => !ChannelNames.IsElsewhere(set.First.Name))
        .Prefer(set => !set.Words.Contains("2"))
        .FirstOrDefault();

    public static PhaseSet? LowWinding(List<PhaseSet> sets, PhaseSet? high) => sets
        .Prefer(set => ChannelNames.IsLowSide(set.Text))
        .Prefer(set => !ChannelNames.IsHighSide(set.Text))
        .Prefer(set => set.Words.SetEquals(["2"]))
        .Prefer(set => set.Alternates)
        .MaxBy(set => high?.Affinity(set) ?? 0);

    private static List<PhaseSet> Live(List<PhaseSet> sets)
    {
        if (sets.Count < 2)
        {
            return sets;
        }

        sets = sets.Prefer(set => set.Alternates).Prefer(set => !ChannelNames.IsElsewhere(set.First.Name));
        double largest = sets.Max(set => set.Swing);
        return sets.Prefer(set => set.Swing > LiveShare * largest);
    }

    private static bool IsSum(PhaseSet sum, List<PhaseSet> sets) =>
        sets.Any(one => one != sum && sets.Any(other => other != sum && other != one && sum.IsSumOf(one, other)));

    private static List<PhaseSet> Prefer(this List<PhaseSet> sets, Predicate<PhaseSet> wanted) =>
        sets.Count > 1 && sets.FindAll(wanted) is { Count: > 0 } kept ? kept : sets;
}
