using MathNet.Numerics.Statistics;
using Relay.Core.Wave;

namespace Relay.Locate.Signals;

/// <summary>
/// Where in a record the first wave lies, as marked by the db8 detail of the aerial modes. The detail ignores the power
/// frequency, so it needs no knowledge of what came before. It is taken in four octaves, because a real front holds nothing
/// in the top octave of a 10 MHz record, and a weak one shows only after averaging.
/// </summary>
/// <param name="FromUs">The record is quiet until this time.</param>
/// <param name="ToUs">The first wave has arrived by this time.</param>
/// <param name="NoiseDensity">The r.m.s. noise of one aerial mode when averaged over a microsecond, were it white.</param>
internal sealed record Disturbance(double FromUs, double ToUs, double NoiseDensity)
{
    private const double NoiseMultiple = 5;
    private const double RoundingEnergy = 4;
    private const int LeastHistory = 12;
    private const double ShareOfLargest = 0.1;
    private const int NoiseBlock = 24;
    private const int MarkLagBins = 6;
    private const double LeadUs = 12;
    private const double FollowUs = 50;
    private const double LongestUs = 300;

    // Recorders pad the end of a file with rubbish.
    private const int IgnoredLastSamples = 4;

    private static readonly double[] BinsUs = [2, 4, 8, 16];

    /// <summary>The first disturbance, or null where nothing stands out of the noise.</summary>
    public static Disturbance? Find(ModalSignal signal)
    {
        Disturbance? found = null;
        foreach (Disturbance mark in BinsUs.Select(binUs => Mark(signal, binUs)).OfType<Disturbance>())
        {
            // A coarser octave blurs the time, so it counts only where it sees something that the finer ones missed.
            if (found is null)
            {
                found = mark;
            }
            else if (mark.ToUs - FollowUs < found.FromUs)
            {
                found = found with { FromUs = mark.FromUs, ToUs = Math.Min(found.ToUs, mark.FromUs + LongestUs) };
            }
        }

        return found;
    }

    private static Disturbance? Mark(ModalSignal signal, double nominalBinUs)
    {
        int binSamples = Math.Max(1, (int)Math.Round(nominalBinUs / signal.PeriodUs));
        double binUs = binSamples * signal.PeriodUs;
        double[] energy = DetailEnergy(signal, binSamples);
        if (energy.Length < 2 * NoiseBlock)
        {
            return null;
        }

        // The noise is the mean so far. Early on that is a poor estimate, so the record's quieter blocks set a floor.
        double floor =
            Math.Max(RoundingEnergy, energy.Chunk(NoiseBlock).SkipLast(1).Select(block => block.Average()).Quantile(0.3));
        double least = ShareOfLargest * ShareOfLargest * energy.Max();
        double sum = energy[..LeastHistory].Sum();
        for (int bin = LeastHistory; bin < energy.Length; sum += energy[bin++])
        {
            double noise = Math.Max(floor, sum / bin);
            if (energy[bin] > Math.Max(least, NoiseMultiple * NoiseMultiple * noise))
            {
                double markUs = (bin + Db8Detail.Length) * binUs;
                double density = Math.Sqrt(floor / 2 * binUs) * signal.UnitsPerCount;
                return new Disturbance(markUs - (MarkLagBins * binUs) - LeadUs, markUs + FollowUs, density);
            }
        }

        return null;
    }

    /// <summary>The squared detail of α plus that of β, from the first valid coefficient on.</summary>
    private static double[] DetailEnergy(ModalSignal signal, int binSamples)
    {
        var (alphaDetail, betaDetail) = (new Db8Detail(), new Db8Detail());
        double[] energy = new double[Math.Max(0, signal.Count - IgnoredLastSamples) / binSamples];
        for (int bin = 0; bin < energy.Length; bin++)
        {
            double alpha = alphaDetail.Next(BinMean(signal.Alpha, bin, binSamples));
            double beta = betaDetail.Next(BinMean(signal.Beta, bin, binSamples));
            energy[bin] = (alpha * alpha) + (beta * beta);
        }

        return energy[Math.Min(Db8Detail.Length - 1, energy.Length)..];
    }

    private static int BinMean(int[] counts, int bin, int binSamples)
    {
        long sum = 0;
        foreach (int count in counts.AsSpan(bin * binSamples, binSamples))
        {
            sum += count;
        }

        return (int)(sum / binSamples);
    }
}
