using MathNet.Numerics.Statistics;

namespace Relay.Locate.Signals;

/// <summary>The step filter's output over part of a record, and the fronts in it.</summary>
internal sealed record StepTrace(StepFilter Filter, double StartUs, double PeriodUs, double[] Values)
{
    /// <summary>A pulse under this many times the noise is not a front.</summary>
    public const double NoiseMultiple = 4.5;

    private const double LongestPulseUs = 60;

    /// <summary>The r.m.s. output before the disturbance.</summary>
    public double Noise { get; init; }

    public double EndUs => StartUs + ((Values.Length - 1) * PeriodUs);

    public double[] Between(double fromUs, double toUs) =>
        Values[IndexFrom(fromUs)..Math.Max(IndexFrom(fromUs), IndexFrom(toUs))];

    /// <summary>The largest output of either sign between two times.</summary>
    public double Largest(double fromUs, double toUs) => Between(fromUs, toUs).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>Removes the power frequency's slope as it was before the disturbance, and measures the noise there.</summary>
    public StepTrace LessQuietLevel(double quietUntilUs, double leastNoise)
    {
        double[] quiet = Between(StartUs, quietUntilUs - Filter.ReachUs);
        if (quiet.Length * PeriodUs < 3 * Filter.PulseUs)
        {
            return this with { Noise = double.PositiveInfinity };
        }

        double level = quiet.Mean();
        return this with
        {
            Values = Array.ConvertAll(Values, value => value - level),
            Noise = Math.Max(leastNoise, quiet.StandardDeviation()),
        };
    }

    /// <summary>Removes the slope of the growing fault current, which a running median follows and pulses do not move.</summary>
    public StepTrace LessRunningMedian()
    {
        int block = (int)Math.Ceiling(Math.Max(10, 2 * Filter.PulseUs) / PeriodUs);
        double[] medians = new double[(Values.Length / block) + 2];
        for (int knot = 0; knot < medians.Length && Values.Length > 0; knot++)
        {
            medians[knot] = Values[Math.Max(0, (knot - 2) * block)..Math.Min(Values.Length, (knot + 2) * block)].Median();
        }

        double Level(int index) =>
            double.Lerp(medians[index / block], medians[(index / block) + 1], (double)(index % block) / block);
        return this with { Values = [.. Values.Select((value, index) => value - Level(index))] };
    }

    /// <summary>The first front between two times to reach a share of the largest there, or null if only noise does.</summary>
    public Front? FirstFront(double fromUs, double toUs, double share)
    {
        double threshold = Math.Max(share * Largest(fromUs, toUs), NoiseMultiple * Noise);
        int offset = Array.FindIndex(Between(fromUs, toUs), value => Math.Abs(value) > threshold);
        return offset < 0 ? null : FrontAt(Climb(IndexFrom(fromUs) + offset));
    }

    /// <summary>Every front between two times that is at least as high as given, and has the same sign.</summary>
    public IEnumerable<Front> Fronts(double fromUs, double toUs, double leastHeight)
    {
        int reach = (int)Math.Ceiling(1.5 * Filter.PulseUs / PeriodUs);
        int sign = Math.Sign(leastHeight);
        double threshold = Math.Max(Math.Abs(leastHeight), NoiseMultiple * Noise);
        for (int index = Math.Max(IndexFrom(fromUs), reach); index < Math.Min(IndexFrom(toUs), Values.Length - reach); index++)
        {
            if (sign * Values[index] > threshold && IsSummit(index, reach))
            {
                yield return FrontAt(index);
                index += reach;
            }
        }
    }

    // A lobe beside a larger one of the other sign is that front's ringing, so the test is on size alone.
    private bool IsSummit(int index, int reach)
    {
        foreach (double value in Values.AsSpan(index - reach, (2 * reach) + 1))
        {
            if (Math.Abs(value) > Math.Abs(Values[index]))
            {
                return false;
            }
        }

        return true;
    }

    private int IndexFrom(double timeUs) => (int)Math.Clamp(Math.Ceiling((timeUs - StartUs) / PeriodUs), 0, Values.Length);

    private int Climb(int index)
    {
        int lookAhead = (int)Math.Ceiling(Filter.PulseUs / 2 / PeriodUs);
        int peak = index;
        for (int next = index + 1; next < Values.Length && next <= peak + lookAhead; next++)
        {
            peak = Values[next] / Values[peak] > 1 ? next : peak;
        }

        return peak;
    }

    // The leading flank is timed, because ringing and close reflections spoil what follows it. A sharp step crosses half height
    // half a pulse early; a ramp, as into an inductive bus, gives a pulse that never falls and crosses on time.
    private Front FrontAt(int peak)
    {
        double leadingUs = Crossing(peak, 0.5, -1);
        double widthUs = Math.Max(Crossing(peak, 0.5, +1) - leadingUs, Filter.PulseUs);
        double riseUs = Math.Sqrt((widthUs * widthUs) - (Filter.PulseUs * Filter.PulseUs));
        double sharpness = Math.Min(1, 1.5 * Filter.PulseUs / widthUs);
        double flankUs = (Crossing(peak, 0.7, -1) - Crossing(peak, 0.3, -1)) / 0.4;
        return new Front(leadingUs + (sharpness * Filter.PulseUs / 2), Values[peak], riseUs, flankUs);
    }

    /// <summary>The time, between samples, at which the pulse falls to a share of its peak on one side.</summary>
    private double Crossing(int peak, double share, int direction)
    {
        int limit = Math.Clamp(peak + (direction * (int)(LongestPulseUs / PeriodUs)), 0, Values.Length - 1);
        for (int index = peak; index != limit; index += direction)
        {
            double inside = Values[index] / Values[peak];
            double outside = Values[index + direction] / Values[peak];
            if (outside < share)
            {
                return StartUs + ((index + (direction * (inside - share) / (inside - outside))) * PeriodUs);
            }
        }

        return StartUs + (limit * PeriodUs);
    }
}
