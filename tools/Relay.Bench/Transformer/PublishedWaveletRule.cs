using MathNet.Numerics.Statistics;

namespace Relay.Bench.Transformer;

/// <summary>
/// The wavelet energy correlation as published, in floating point: once a phase passes pickup, its window slides and is
/// decomposed with db2, its edges mirrored. That phase trips unless the correlation has dipped more than once when the time is
/// up.
/// </summary>
/// <param name="Stride">1 for the published 20 kHz, 2 for 10 kHz.</param>
/// <param name="Window">In samples; a window of 64 has five levels and one of 32 has four.</param>
/// <param name="Cycles">For how long dips are counted.</param>
internal sealed record PublishedWaveletRule(int Stride, int Window, double Cycles)
{
    private const double PickupPu = 0.25;
    private const double DipBelow = 0.9;

    private static readonly double[] LowPass =
        [.. new[] { 1 + Math.Sqrt(3), 3 + Math.Sqrt(3), 3 - Math.Sqrt(3), 1 - Math.Sqrt(3) }
            .Select(tap => tap / Math.Sqrt(32))];

    public static PublishedWaveletRule AsPublished { get; } = new(1, 64, 0.25);

    /// <summary>When it trips, in ms from the start of the run; infinity for never. Each phase is judged once.</summary>
    public double TripMs(ReferenceCurrents currents) => currents.Differential.Min(phase => TripMs(phase, currents));

    private double TripMs(double[] differential, ReferenceCurrents currents)
    {
        int pickup = Array.FindIndex(differential, currents.First, value => Math.Abs(value) > PickupPu);
        int end = pickup + (int)(Cycles * currents.CycleSamples);
        if (pickup < 0 || end >= differential.Length)
        {
            return double.PositiveInfinity;
        }

        int dips = 0;
        bool wasLow = false;
        double[] before = Energies(differential, pickup);
        for (int sample = pickup + Stride; sample <= end && dips <= 1; sample += Stride)
        {
            double[] energies = Energies(differential, sample);
            bool isLow = Correlation.Pearson(before, energies) < DipBelow;
            dips += isLow && !wasLow ? 1 : 0;
            (before, wasLow) = (energies, isLow);
        }

        return dips <= 1 ? ReferenceCurrents.MsOf(end) : double.PositiveInfinity;
    }

    private double[] Energies(double[] differential, int newest)
    {
        Span<double> values = stackalloc double[Window];
        Span<double> mirrored = stackalloc double[Window + 6];
        for (int place = 0; place < Window; place++)
        {
            values[place] = differential[newest - ((Window - 1 - place) * Stride)];
        }

        double[] energies = new double[int.Log2(Window) - 1];
        for (int level = 0, count = Window; level < energies.Length; level++)
        {
            values[..count].CopyTo(mirrored[2..]);
            (mirrored[0], mirrored[1]) = (values[1], values[0]);
            (mirrored[count + 2], mirrored[count + 3], mirrored[count + 4]) =
                (values[count - 1], values[count - 2], values[count - 3]);
            count = (count + 3) / 2;
            for (int place = 0; place < count; place++)
            {
                ReadOnlySpan<double> four = mirrored.Slice(2 * place, 4);
                double detail = (LowPass[3] * four[0]) - (LowPass[2] * four[1]) + (LowPass[1] * four[2]) - (LowPass[0] * four[3]);
                values[place] = (LowPass[0] * four[0]) + (LowPass[1] * four[1]) + (LowPass[2] * four[2]) + (LowPass[3] * four[3]);
                energies[level] += detail * detail;
            }
        }

        return energies;
    }
}
