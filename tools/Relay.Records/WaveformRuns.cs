namespace Relay.Records;

/// <summary>
/// Finds the stretches of a record that are continuous waveform. Joining across anything else would look like a fault.
/// </summary>
public static class WaveformRuns
{
    // Below 8 samples a cycle, recorders store magnitudes. The margin is for a rate that tracks a low frequency.
    private const double SlowestStepCycles = 1.0 / 6.5;

    // Interpolation across this much of a cycle is good to about 1 % of the peak.
    private const double HarmlessGapCycles = 1.0 / 20;
    private const double LongestBridgeCycles = 1.0 / 8;

    /// <summary>Runs in time order. Each starts and ends on a sample that all of the channels have.</summary>
    public static IReadOnlyList<(int First, int Count)> Find(
        Record record, IEnumerable<AnalogChannel> channels, double frequencyHz)
    {
        double[] times = record.TimesS;
        bool[] missing = MarkMissing(times.Length, channels);
        HashSet<int> breaks = [.. record.Breaks];
        List<(int First, int Count)> runs = [];
        int first = -1;
        int last = -1;
        for (int i = 0; i < times.Length; i++)
        {
            if (i > 0 && (IsGap(times, i, frequencyHz) || (breaks.Count > 0 && breaks.Contains(i))))
            {
                EndRun();
            }

            if (missing[i] || IsInSlowSegment(times, i, frequencyHz))
            {
                continue;
            }

            if (i - last > 2 && first >= 0 && (times[i] - times[last]) * frequencyHz > LongestBridgeCycles)
            {
                EndRun();
            }

            first = first < 0 ? i : first;
            last = i;
        }

        EndRun();
        return runs;

        void EndRun()
        {
            if (first >= 0 && last > first)
            {
                runs.Add((first, last - first + 1));
            }

            first = -1;
        }
    }

    private static bool[] MarkMissing(int samples, IEnumerable<AnalogChannel> channels)
    {
        bool[] missing = new bool[samples];
        foreach (float[] values in channels.Select(channel => channel.Values))
        {
            for (int i = 0; i < samples; i++)
            {
                missing[i] |= float.IsNaN(values[i]);
            }
        }

        return missing;
    }

    private static double StepBefore(double[] times, int i) => i < 1 || i >= times.Length ? 0 : times[i] - times[i - 1];

    // A change of rate makes a step that is like one of its neighbours. A gap is longer than both.
    private static bool IsGap(double[] times, int i, double frequencyHz)
    {
        double step = StepBefore(times, i);
        return step * frequencyHz > SlowestStepCycles || (step * frequencyHz > HarmlessGapCycles
            && step > 2.5 * Math.Max(StepBefore(times, i - 1), StepBefore(times, i + 1)));
    }

    // The magnitude at either end of a slow segment may sit one short step from the waveform.
    private static bool IsInSlowSegment(double[] times, int i, double frequencyHz)
    {
        double slowS = SlowestStepCycles / frequencyHz;
        return (StepBefore(times, i) > slowS && StepBefore(times, i - 1) > slowS)
            || (StepBefore(times, i + 1) > slowS && StepBefore(times, i + 2) > slowS);
    }
}
