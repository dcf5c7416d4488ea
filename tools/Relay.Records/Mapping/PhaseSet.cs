namespace Relay.Records.Mapping;

/// <summary>Three channels that are phases A, B and C of one voltage or current.</summary>
internal sealed class PhaseSet(Record record, int[] indices, string stem)
{
    private const int MostProbes = 50_000;

    private double? _swing;

    /// <summary>Positions in the record's analog channels, in phase order.</summary>
    public int[] Indices => indices;

    public AnalogChannel First => record.Analog[indices[0]];

    public HashSet<string> Words { get; } = ChannelNames.CircuitWords(stem);

    /// <summary>The greatest peak-to-peak value of any phase.</summary>
    public double Swing => _swing ??= indices.Max(i => record.Analog[i].Range() is var (min, max) ? (double)max - min : 0);

    /// <summary>False for magnitudes, which never change sign.</summary>
    public bool Alternates => indices.Any(i => record.Analog[i].Range() is ( < 0, > 0));

    public string Text => $"{First.Name} {First.Circuit}";

    /// <summary>How much of two sets' names is common, as a sign that they belong to one circuit.</summary>
    public int Affinity(PhaseSet other) => Words.Intersect(other.Words).Sum(word => word.Length)
        + (Words.SetEquals(other.Words) ? 1 : 0)
        + (First.Circuit.Length > 0 && First.Circuit == other.First.Circuit ? 2 : 0);

    public bool IsSumOf(PhaseSet one, PhaseSet other)
    {
        double toleranceOfSum = 0.02 * Swing;
        int stride = Math.Max(1, record.TimesS.Length / MostProbes);
        for (int phase = 0; phase < 3; phase++)
        {
            (float[] sum, float[] x, float[] y) = (Values(phase), one.Values(phase), other.Values(phase));
            for (int i = 0; i < sum.Length; i += stride)
            {
                if (Math.Abs(sum[i] - x[i] - y[i]) > toleranceOfSum)
                {
                    return false;
                }
            }
        }

        return true;
    }

    public override string ToString() => $"{First.Name} ({string.Join(' ', indices.Select(i => $"#{i + 1}"))})";

    private float[] Values(int phase) => record.Analog[indices[phase]].Values;
}
