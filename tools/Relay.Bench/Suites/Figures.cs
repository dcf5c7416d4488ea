namespace Relay.Bench;

/// <summary>Statistics that are NaN for no values, and draws for making cases.</summary>
internal static class Figures
{
    public static double Mean(this IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();

    public static double Worst(this IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Max();

    public static double Median(this IEnumerable<double> values) => values.Percentile(50);

    /// <summary>By nearest rank, so an infinite value stands for a miss without spoiling the rest.</summary>
    public static double Percentile(this IEnumerable<double> values, double percent)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : sorted[Math.Max((int)Math.Ceiling(percent / 100 * sorted.Length) - 1, 0)];
    }

    public static double Percent<T>(this IEnumerable<T> cases, Func<T, bool> holds) =>
        cases.Select(item => holds(item) ? 100.0 : 0).Mean();

    public static double Between(this Random random, double least, double most) => least + (random.NextDouble() * (most - least));

    /// <summary>Evenly on a logarithmic scale.</summary>
    public static double LogBetween(this Random random, double least, double most) =>
        least * Math.Pow(most / least, random.NextDouble());

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;
}
