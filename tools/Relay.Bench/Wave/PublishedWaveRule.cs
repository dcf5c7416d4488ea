using Relay.Core.Wave;
using Relay.Locate;
using Relay.Records;

namespace Relay.Bench.Wave;

/// <summary>
/// The method as published: the decimated level-1 db8 detail of the α mode, the signs of its voltage and current coefficients,
/// and the speed of light. It gives no threshold, so a multiple of the median coefficient marks the wave, in whichever of the
/// voltage and the current shows it better.
/// </summary>
internal static class PublishedWaveRule
{
    private const double MedianMultiple = 8;
    private const double ShareOfLargest = 0.1;
    private const int BurstCoefficients = 3;

    /// <summary>Undecided where an end has no voltages or marks no wave.</summary>
    public static (Verdict Verdict, double? Km) Locate(Record endA, Record endB, double lengthKm)
    {
        if (FirstWave(endA) is not { } atA || FirstWave(endB) is not { } atB)
        {
            return (Verdict.Undecided, null);
        }

        double delayUs = ((endB.StartNs - endA.StartNs)!.Value / 1000.0) + atB.TimeUs - atA.TimeUs;
        return atA.IsForward && atB.IsForward
            ? (Verdict.Internal, (lengthKm - (WaveLine.LightKmPerUs * delayUs)) / 2)
            : (Verdict.External, null);
    }

    private static (double TimeUs, bool IsForward)? FirstWave(Record record)
    {
        if (Details(record, Quantity.Voltage) is not { } voltage || Details(record, Quantity.Current) is not { } current)
        {
            return null;
        }

        double[] sizes = new[] { OverMedian(voltage), OverMedian(current) }.MaxBy(ratios => ratios.Max())!;
        double threshold = Math.Max(MedianMultiple, ShareOfLargest * sizes.Max());
        int first = Array.FindIndex(sizes, size => size > threshold);
        if (first < 0)
        {
            return null;
        }

        int[] burst = [.. Enumerable.Range(first, Math.Min(BurstCoefficients, sizes.Length - first))];
        int peak = burst.MaxBy(index => sizes[index]);
        bool isForward = burst.Sum(index => (double)voltage[index] * current[index]) < 0;
        return (record.TimesS[Db8Detail.Length + (2 * peak)] * 1e6, isForward);
    }

    private static double[] OverMedian(int[] details)
    {
        double median = Math.Max(1, details.Select(value => Math.Abs((double)value)).Median());
        return Array.ConvertAll(details, value => Math.Abs(value / median));
    }

    private static int[]? Details(Record record, Quantity quantity)
    {
        float[][] phases = [.. record.Analog.Where(channel => channel.Quantity == quantity).Select(channel => channel.Values)];
        if (phases.Length == 0)
        {
            return null;
        }

        double scale = Clarke.FullScale / (double)phases.Max(values => values.Max(Math.Abs));
        int Counts(int phase, int sample) => (int)(phases[phase][sample] * scale);
        var detail = new Db8Detail();
        int Alpha(int sample) => Clarke.Alpha(Counts(0, sample), Counts(1, sample), Counts(2, sample));
        int[] all = [.. phases[0].Select((_, sample) => detail.Next(Alpha(sample)))];
        return [.. all.Skip(Db8Detail.Length).Where((_, index) => index % 2 == 0)];
    }
}
