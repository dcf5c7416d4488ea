using System.Numerics;

namespace Relay.Bench.Transformer;

/// <summary>
/// A plain percentage-differential relay in floating point: one-cycle phasors, our default slopes, each phase blocked by its own
/// 15 % of second or 35 % of fifth harmonic, a quarter cycle of confirmation, and an unrestrained element at 10 pu. It knows the
/// frequency.
/// </summary>
internal static class SecondHarmonicRelay
{
    private const int Points = 40;
    private const int PointsPerDecision = 2;
    private const int Confirmations = Points / 4 / PointsPerDecision;

    private static readonly Complex[] Turns =
        [.. Enumerable.Range(0, Points).Select(point => Complex.FromPolarCoordinates(2.0 / Points, -Math.Tau * point / Points))];

    /// <summary>When it trips, in ms from the start of the run; infinity for never.</summary>
    public static double TripMs(ReferenceCurrents currents)
    {
        int[] held = new int[3];
        double spacing = currents.CycleSamples / Points;
        for (double newest = currents.First; newest < currents.Count - 1; newest += PointsPerDecision * spacing)
        {
            for (int phase = 0; phase < 3; phase++)
            {
                double Size(double[][] winding, int harmonic) => Harmonic(winding[phase], newest, spacing, harmonic);
                double operate = Size(currents.Differential, 1);
                bool operates = operate > 0.25 && operate > Threshold((Size(currents.High, 1) + Size(currents.Low, 1)) / 2)
                    && Size(currents.Differential, 2) < 0.15 * operate && Size(currents.Differential, 5) < 0.35 * operate;
                held[phase] = operates || operate > 10 ? held[phase] + 1 : 0;
                if (held[phase] >= (operate > 10 ? 2 : Confirmations))
                {
                    return ReferenceCurrents.MsOf((int)newest);
                }
            }
        }

        return double.PositiveInfinity;
    }

    /// <summary>The second harmonic's share of the largest differential current, over the cycle after the event.</summary>
    public static double FirstCycleShare(ReferenceCurrents currents)
    {
        double Size(double[] phase, int harmonic) =>
            Harmonic(phase, currents.First + currents.CycleSamples, currents.CycleSamples / Points, harmonic);
        double[] largest = currents.Differential.MaxBy(phase => Size(phase, 1))!;
        return Size(largest, 2) / Size(largest, 1);
    }

    private static double Threshold(double restraint) => (0.3 * Math.Min(restraint, 2)) + (0.6 * Math.Max(restraint - 2, 0));

    private static double Harmonic(double[] values, double newest, double spacing, int harmonic)
    {
        Complex sum = 0;
        for (int point = 0; point < Points; point++)
        {
            sum += values[(int)(newest - (point * spacing) + 0.5)] * Turns[point * harmonic % Points];
        }

        return sum.Magnitude;
    }
}
