using Relay.Records;

namespace Relay.Locate.Signals;

/// <summary>Three phases of one quantity, with missing samples bridged and lone spikes removed.</summary>
internal sealed class PhaseSamples
{
    private const int SpikeReach = 6;
    private const double SpikeRatio = 8;
    private const double SpikeCrosstalk = 0.2;
    private const int ClippedRun = 3;

    private readonly IReadOnlyList<AnalogChannel> _channels;

    public PhaseSamples(IReadOnlyList<AnalogChannel> channels)
    {
        _channels = channels;
        Phases = [.. channels.Select(channel => Bridged(channel.Values))];
        for (int phase = 0; phase < Phases.Length; phase++)
        {
            RemoveSpikes(Phases[phase], Phases[(phase + 1) % 3], Phases[(phase + 2) % 3]);
        }

        Peak = Phases.Max(values => Math.Max(values.Max(), -values.Min()));
    }

    public float[][] Phases { get; }

    public double Peak { get; }

    /// <summary>The longest run of missing samples in any phase, between two sample numbers.</summary>
    public int LongestGap(int first, int last) =>
        _channels.Max(channel => LongestRun(channel.Values, first, last, value => !float.IsFinite(value)));

    /// <summary>Whether a phase jumps to its highest or lowest value and rests there, between two sample numbers.</summary>
    public bool IsClipped(int first, int last) => Phases.Any(values =>
    {
        float before = values[Math.Clamp(first, 0, values.Length - 1)];
        return new[] { values.Min(), values.Max() }.Any(rail =>
            Math.Abs(rail - before) > 0.1 * Peak && LongestRun(values, first, last, value => value == rail) >= ClippedRun);
    });

    private static int LongestRun(float[] values, int first, int last, Func<float, bool> matches)
    {
        int longest = 0;
        int run = 0;
        for (int index = Math.Max(first, 0); index <= Math.Min(last, values.Length - 1); index++)
        {
            run = matches(values[index]) ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }

    private static float[] Bridged(float[] recorded)
    {
        float[] values = [.. recorded];
        int lastGood = -1;
        for (int index = 0; index < values.Length; index++)
        {
            if (!float.IsFinite(values[index]))
            {
                continue;
            }

            for (int missing = lastGood + 1; missing < index; missing++)
            {
                float share = (float)(missing - lastGood) / (index - lastGood);
                values[missing] = lastGood < 0 ? values[index] : float.Lerp(values[lastGood], values[index], share);
            }

            lastGood = index;
        }

        values.AsSpan(lastGood + 1).Fill(lastGood < 0 ? 0 : values[lastGood]);
        return values;
    }

    // A wave lasts, or shows in more than one phase. One wild sample in one phase is the recorder's.
    private static void RemoveSpikes(float[] values, float[] second, float[] third)
    {
        for (int index = SpikeReach; index < values.Length - SpikeReach; index++)
        {
            float height = Bulge(values, index);
            if (height > SpikeRatio * Math.Abs(values[index + 1] - values[index - 1])
                && Math.Max(Bulge(second, index), Bulge(third, index)) < SpikeCrosstalk * height
                && height > SpikeRatio * Scatter(values, index))
            {
                values[index] = (values[index - 1] + values[index + 1]) / 2;
            }
        }
    }

    private static float Bulge(float[] values, int index) =>
        Math.Abs(values[index] - ((values[index - 1] + values[index + 1]) / 2));

    private static float Scatter(float[] values, int index)
    {
        float sum = 0;
        for (int offset = 1; offset < SpikeReach; offset++)
        {
            sum += Math.Abs(values[index + offset + 1] - values[index + offset]);
            sum += Math.Abs(values[index - offset - 1] - values[index - offset]);
        }

        return sum / (2 * (SpikeReach - 1));
    }
}
