using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace Relay.Replay.Resampling;

/// <summary>
/// The band-limiting filter: a Kaiser-windowed sinc made minimum-phase. A symmetric one would ring ahead of a fault and let the
/// relay start on samples that it has not been given yet. The price is a delay of about one and a half samples.
/// </summary>
internal static class CausalKernel
{
    public const int LengthSamples = 12;

    private const int PointsPerSample = 64;
    private const double CutoffCyclesPerSample = 0.5;
    private const double KaiserBeta = 7;

    private static readonly float[] Points = Design();

    /// <summary>The weight of a sample that is this many sample periods old, from 0 to <see cref="LengthSamples"/>.</summary>
    public static float Weight(float ageSamples)
    {
        float place = ageSamples * PointsPerSample;
        int point = (int)place;
        return Points[point] + ((Points[point + 1] - Points[point]) * (place - point));
    }

    private static float[] Design()
    {
        const int Length = LengthSamples * PointsPerSample;
        var spectrum = new Complex[16384];
        for (int point = 0; point <= Length; point++)
        {
            double fromCentre = (2.0 * point / Length) - 1;
            double window = SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - (fromCentre * fromCentre)));
            spectrum[point] = window * Trig.Sinc(CutoffCyclesPerSample * fromCentre * LengthSamples);
        }

        ToMinimumPhase(spectrum);
        double sum = spectrum.Take(Length).Sum(value => value.Real);
        float[] points = new float[Length + PointsPerSample];
        for (int point = 1; point < Length; point++)
        {
            points[point] = (float)(spectrum[point].Real * PointsPerSample / sum);
        }

        return points;
    }

    // Folding the cepstrum onto positive times keeps the gain and gives the least delay that goes with it.
    private static void ToMinimumPhase(Complex[] values)
    {
        Fourier.Forward(values, FourierOptions.Matlab);
        double floor = values[0].Magnitude * 1e-9;
        for (int bin = 0; bin < values.Length; bin++)
        {
            values[bin] = Math.Log(Math.Max(values[bin].Magnitude, floor));
        }

        Fourier.Inverse(values, FourierOptions.Matlab);
        for (int bin = 1; bin < values.Length; bin++)
        {
            values[bin] *= bin < values.Length / 2 ? 2 : bin == values.Length / 2 ? 1 : 0;
        }

        Fourier.Forward(values, FourierOptions.Matlab);
        for (int bin = 0; bin < values.Length; bin++)
        {
            values[bin] = Complex.Exp(values[bin]);
        }

        Fourier.Inverse(values, FourierOptions.Matlab);
    }
}
