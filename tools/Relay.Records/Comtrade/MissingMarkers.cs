namespace Relay.Records.Comtrade;

/// <summary>
/// Turns missing-value markers into NaN. A marker is also the end of the converter's range, so one that the waveform runs
/// into and out of is clipping, and stays.
/// </summary>
internal static class MissingMarkers
{
    // A clipped peak lasts less than half a cycle, or a little more with a DC offset.
    private const double LongestClipS = 0.015;

    /// <summary>Returns the number of clipped samples.</summary>
    public static int Resolve(float[] raw, double[] timesS, ComtradeConfig config, AnalogDefinition channel)
    {
        if (config is { Format: DataFormat.Binary, Revision: 1991 })
        {
            ResolveMinusOnes(raw);
        }

        // Converters from binary leave its marker in the text. It is then outside the channel's declared range.
        bool keepsBinaryMarker = config.Format == DataFormat.Ascii && channel.Least > short.MinValue
            && !Array.Exists(raw, value => value < short.MinValue);
        return (keepsBinaryMarker ? Resolve(raw, timesS, short.MinValue) : 0) + Resolve(raw, timesS, config.Format);
    }

    // The marker of 1991, 0xFFFF, is also the value -1. It is a marker where it is a lone hole in a smooth waveform.
    private static void ResolveMinusOnes(float[] raw)
    {
        const float LeastDepthCounts = 100;
        for (int i = 2; i < raw.Length - 2; i++)
        {
            if (raw[i] == -1 && raw[i - 1] * raw[i + 1] > 0)
            {
                float depth = Math.Min(Math.Abs(raw[i - 1]), Math.Abs(raw[i + 1]));
                float slope = Math.Max(Math.Abs(raw[i - 1] - raw[i - 2]), Math.Abs(raw[i + 1] - raw[i + 2]));
                raw[i] = depth > Math.Max(LeastDepthCounts, slope) ? float.NaN : raw[i];
            }
        }
    }

    private static int Resolve(float[] raw, double[] timesS, DataFormat format) => format switch
    {
        DataFormat.Binary => Resolve(raw, timesS, short.MinValue),
        DataFormat.Binary32 => Resolve(raw, timesS, int.MinValue),
        DataFormat.Ascii => ResolveAscii(raw, timesS, 999_999) + ResolveAscii(raw, timesS, 99_999),
        _ => Resolve(raw, timesS, float.MinValue) + Resolve(raw, timesS, float.MaxValue),
    };

    // In a channel that goes beyond the marker, it is an ordinary value.
    private static int ResolveAscii(float[] raw, double[] timesS, float marker) =>
        Array.IndexOf(raw, marker) < 0 || Array.Exists(raw, value => value > marker) ? 0 : Resolve(raw, timesS, marker);

    private static int Resolve(float[] raw, double[] timesS, float marker)
    {
        int clipped = 0;
        int end = 0;
        while (Array.IndexOf(raw, marker, end) is >= 0 and int first)
        {
            end = first;
            while (end < raw.Length && raw[end] == marker)
            {
                end++;
            }

            if (timesS[end - 1] - timesS[first] < LongestClipS && IsClipping(raw, first, end, marker))
            {
                clipped += end - first > 1 ? end - first : 0;
            }
            else
            {
                raw.AsSpan(first..end).Fill(float.NaN);
            }
        }

        return clipped;
    }

    private static bool IsClipping(float[] raw, int first, int end, float marker)
    {
        double Share(int i) => i >= 0 && i < raw.Length ? raw[i] / (double)marker : double.NaN;
        bool Reaches(int near, int far) => Share(near) > 0.97 || Share(near) + (1.2 * (Share(near) - Share(far))) > 0.97;
        bool runsIn = Reaches(first - 1, first - 2);
        bool runsOut = Reaches(end, end + 1);
        return (runsIn && (runsOut || end == raw.Length || Share(end) > 0.5))
            || (runsOut && (first == 0 || Share(first - 1) > 0.5));
    }
}
