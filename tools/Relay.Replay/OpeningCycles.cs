using System.Numerics;
using Relay.Records;

namespace Relay.Replay;

/// <summary>The first steady cycles of a set of three phases, fitted with a sine wave and a constant.</summary>
internal sealed class OpeningCycles
{
    // Under two cycles at 60 Hz, which is all that some records have before the fault.
    private const double WindowS = 0.03;
    private const int MostPoints = 256;

    private readonly double[] _timesS;
    private readonly float[][] _phases;
    private readonly int[] _samples;

    /// <summary>Where <paramref name="skipDead"/> is set and the record opens dead, its first live cycles are taken.</summary>
    public OpeningCycles(Record record, IEnumerable<AnalogChannel?> channels, bool skipDead)
    {
        _timesS = record.TimesS;
        _phases = [.. channels.OfType<AnalogChannel>().Select(channel => channel.Values)];
        int first = skipDead ? FirstLiveSample() : 0;
        int count = WindowEnd(first) - first;
        int stride = (count + MostPoints - 1) / MostPoints;
        _samples = [.. Enumerable.Range(0, count / Math.Max(stride, 1)).Select(point => first + (point * stride))];
    }

    /// <summary>The frequency that fits best, or null where the waveform is no sine wave of 40 to 70 Hz.</summary>
    public double? FrequencyHz()
    {
        const double LeastShare = 0.9;
        (double hertz, double share) = Enumerable.Range(0, 61)
            .Select(step => (Hertz: 40 + (step * 0.5), Share: ExplainedShare(40 + (step * 0.5))))
            .MaxBy(fit => fit.Share);
        return share > LeastShare && hertz is > 40 and < 70 ? hertz : null;
    }

    /// <summary>Each phase's RMS phasor.</summary>
    public Complex[] Phasors(double frequencyHz) => [.. _phases.Select(values => Fit(values, frequencyHz).Phasor)];

    /// <summary>The middle one of the phases' RMS values, so that one faulted or dead phase does not count.</summary>
    public double Level(double frequencyHz) =>
        _phases.Length == 0 ? 0 : Phasors(frequencyHz).Select(phasor => phasor.Magnitude).Order().ElementAt(_phases.Length / 2);

    /// <summary>Whether the phases peak in the order A, C, B.</summary>
    public bool IsReversed(double frequencyHz) => Sequences(frequencyHz) is var (positive, negative) && negative > 3 * positive;

    /// <summary>The lesser of the positive and negative sequences over the greater, so 0 in either phase order.</summary>
    public double Unbalance(double frequencyHz)
    {
        (double positive, double negative) = Sequences(frequencyHz);
        return positive + negative > 0 ? Math.Min(positive, negative) / Math.Max(positive, negative) : 0;
    }

    private (double Positive, double Negative) Sequences(double frequencyHz)
    {
        Complex turn = Complex.FromPolarCoordinates(1, 2 * Math.PI / 3);
        return Phasors(frequencyHz) is [var a, var b, var c]
            ? ((a + (turn * b) + (turn * turn * c)).Magnitude, (a + (turn * turn * b) + (turn * c)).Magnitude)
            : (0, 0);
    }

    private double ExplainedShare(double frequencyHz)
    {
        var fits = _phases.Select(values => Fit(values, frequencyHz)).ToList();
        double total = fits.Sum(fit => fit.Energy);
        return total > 0 ? fits.Sum(fit => fit.Explained) / total : 0;
    }

    private (Complex Phasor, double Explained, double Energy) Fit(float[] values, double frequencyHz)
    {
        double count = 0, sumX = 0, sumC = 0, sumS = 0, xx = 0, cc = 0, ss = 0, cs = 0, xc = 0, xs = 0;
        foreach (int sample in _samples.Where(sample => float.IsFinite(values[sample])))
        {
            (double s, double c) = Math.SinCos(2 * Math.PI * frequencyHz * _timesS[sample]);
            double x = values[sample];
            (count, sumX, sumC, sumS) = (count + 1, sumX + x, sumC + c, sumS + s);
            (xx, cc, ss, cs, xc, xs) = (xx + (x * x), cc + (c * c), ss + (s * s), cs + (c * s), xc + (x * c), xs + (x * s));
        }

        // Taking the means out leaves two unknowns.
        (cc, ss, cs) = (cc - (sumC * sumC / count), ss - (sumS * sumS / count), cs - (sumC * sumS / count));
        (xc, xs, xx) = (xc - (sumX * sumC / count), xs - (sumX * sumS / count), xx - (sumX * sumX / count));
        double determinant = (cc * ss) - (cs * cs);
        if (!(determinant > 1e-6))
        {
            return (Complex.Zero, 0, 0);
        }

        double cosine = ((xc * ss) - (xs * cs)) / determinant;
        double sine = ((xs * cc) - (xc * cs)) / determinant;
        return (new Complex(cosine, -sine) / Math.Sqrt(2), (cosine * xc) + (sine * xs), xx);
    }

    private int FirstLiveSample()
    {
        const double LiveShare = 0.1;
        var windows = new List<(int First, double MeanSquare)>();
        for (int first = 0; first < _timesS.Length && _phases.Length > 0; first = WindowEnd(first))
        {
            windows.Add((first, MeanSquare(first, WindowEnd(first))));
        }

        double largest = windows.Count == 0 ? 0 : windows.Max(window => window.MeanSquare);
        int live = windows.FindIndex(window => window.MeanSquare >= LiveShare * largest);

        // The window in which the supply came on is only partly live.
        return live <= 0 ? 0 : windows[Math.Max(live, Math.Min(live + 1, windows.Count - 2))].First;
    }

    private double MeanSquare(int first, int end)
    {
        double sum = 0;
        foreach (float[] values in _phases)
        {
            for (int sample = first; sample < end; sample++)
            {
                sum += float.IsFinite(values[sample]) ? (double)values[sample] * values[sample] : 0;
            }
        }

        return sum / (end - first);
    }

    private int WindowEnd(int first)
    {
        int found = Array.BinarySearch(_timesS, first, _timesS.Length - first, _timesS[first] + WindowS);
        return Math.Max(found < 0 ? ~found : found, first + 1);
    }
}
