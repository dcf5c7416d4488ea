namespace Relay.Records;

/// <summary>Makes sample times out of the rounded, repeated or blank times that files hold.</summary>
internal static class TimeAxis
{
    /// <summary>
    /// Where every time lies within the rounding of an even spacing, takes that spacing, since jitter would be noise.
    /// </summary>
    public static void RemoveRounding(double[] times, double resolution)
    {
        if (!IsEven(times, resolution))
        {
            return;
        }

        (double first, double step) = (times[0], MeanStep(times));
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = first + (i * step);
        }
    }

    public static bool IsEven(double[] times, double tolerance)
    {
        double step = MeanStep(times);
        for (int i = 0; i < times.Length; i++)
        {
            if (!(Math.Abs(times[i] - times[0] - (i * step)) <= tolerance))
            {
                return false;
            }
        }

        return step > 0;
    }

    public static double MeanStep(double[] times) => times.Length < 2 ? 0 : (times[^1] - times[0]) / (times.Length - 1);

    /// <summary>
    /// Spaces blank and repeated times evenly between their neighbours. False where fewer than two times differ.
    /// </summary>
    public static bool FillIn(double[] times)
    {
        int known = Array.FindIndex(times, double.IsFinite);
        int firstKnown = known;
        double step = double.NaN;
        for (int i = known + 1; known >= 0 && i < times.Length; i++)
        {
            if (double.IsFinite(times[i]) && times[i] != times[known])
            {
                step = (times[i] - times[known]) / (i - known);
                Spread(times, known, known == firstKnown ? 0 : known, i, step);
                known = i;
            }
        }

        if (double.IsNaN(step))
        {
            return times.Length == 1 && known == 0;
        }

        Spread(times, known, known, times.Length, step);
        return true;
    }

    /// <summary>Moves the first time to 0, scales to seconds, and refuses times that do not rise.</summary>
    public static void Finish(string path, double[] times, double unitS)
    {
        double first = times[0];
        for (int i = 0; i < times.Length; i++)
        {
            times[i] = (times[i] - first) * unitS;
            if (i > 0 && !(times[i] > times[i - 1]))
            {
                throw new BadInputException(
                    $"{path}, sample {i + 1}: time does not move forward. Keep one recording in a file, in time order.");
            }
        }

        if (!(times[^1] <= RecordLimits.DurationS))
        {
            throw new BadInputException($"{path}: the record would last {times[^1]:G3} s, over the limit of "
                + $"{RecordLimits.DurationS:N0} s. Check the sample rate and the unit of time.");
        }
    }

    private static void Spread(double[] times, int anchor, int from, int end, double step)
    {
        for (int i = from; i < end; i++)
        {
            times[i] = times[anchor] + ((i - anchor) * step);
        }
    }
}
