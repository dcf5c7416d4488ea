using System.Numerics;
using Relay.Records;

namespace Relay.Replay.Profiles;

/// <summary>
/// Both windings' RMS phasors over one cycle of a record, and what they say of the transformer if they are load.
/// </summary>
internal sealed class TransformerLoad
{
    private const int Points = 32;

    private static readonly Complex Third = Complex.FromPolarCoordinates(1, Math.Tau / 3);

    private readonly Complex[] _high;
    private readonly Complex[] _low;

    public TransformerLoad(ReplaySetup setup, double fromS)
    {
        FromS = fromS;
        (_high, IsHighLive, ImpureAmps) = Measure(setup, ChannelRole.Ia, fromS);
        (_low, IsLowLive, _) = Measure(setup, ChannelRole.Ia2, fromS);
    }

    public double FromS { get; }

    /// <summary>At least two phases carry a sine wave, as opposed to noise or inrush.</summary>
    public bool IsHighLive { get; }

    public bool IsLowLive { get; }

    public double HighAmps => Middle(_high);

    /// <summary>The RMS of all but the fundamental in the worst high-side phase, such as what is left of an inrush.</summary>
    public double ImpureAmps { get; }

    public double LowAmps => Middle(_low);

    /// <summary>Both windings carry three-phase sets that turn the same way.</summary>
    public bool IsThroughLoad => IsHighLive && IsLowLive && Order(_high) != 0 && Order(_high) == Order(_low);

    public double Ratio => Main(_low).Magnitude / Main(_high).Magnitude;

    /// <summary>
    /// By how much the current leaving the low side lags that entering the high side, in positive sequence: 0 to 360.
    /// </summary>
    public double LagDegrees => ((Order(_high) * double.RadiansToDegrees((Main(_high) / -Main(_low)).Phase)) + 360) % 360;

    public int Clock => (int)Math.Round(LagDegrees / 30) % 12;

    /// <summary>What a balanced load would show to be wrong with the wiring or the mapping, and its mend; else null.</summary>
    public string? WiringProblem => !IsHighLive || !IsLowLive ? null
        : Order(_high) * Order(_low) < 0
            ? "the windings' phases turn in opposite orders. Exchange two phases of one winding with --map"
        : Order(_low) != 0 ? OddPhase(_high, "high") : Order(_high) != 0 ? OddPhase(_low, "low") : null;

    /// <summary>The differential current that these settings leave, as a share of the restraint.</summary>
    public double Mismatch(double ratio, int clock)
    {
        Complex low = Complex.FromPolarCoordinates(Ratio / ratio, double.DegreesToRadians((30 * clock) - LagDegrees));
        return 2 * (1 - low).Magnitude / (1 + low.Magnitude);
    }

    private static double Middle(Complex[] phases) => phases.Select(phasor => phasor.Magnitude).Order().ElementAt(1);

    private static Complex Sequence(Complex[] phases, int order) =>
        (phases[0] + (Complex.Pow(Third, order) * phases[1]) + (Complex.Pow(Third, -order) * phases[2])) / 3;

    // 1 for A, B, C; -1 for A, C, B; 0 where neither prevails. A dead phase leaves one sequence at half of the other.
    private static int Order(Complex[] phases)
    {
        const double MostUnbalance = 0.4;
        double share = Sequence(phases, -1).Magnitude / Sequence(phases, 1).Magnitude;
        return share < MostUnbalance ? 1 : share > 1 / MostUnbalance ? -1 : 0;
    }

    private static Complex Main(Complex[] phases) => Sequence(phases, Order(phases));

    private static string? OddPhase(Complex[] phases, string side)
    {
        for (int phase = 0; phase < 3 && Order(phases) == 0; phase++)
        {
            string name = $"phase {"ABC"[phase]} of the {side} side";
            if (phases[phase].Magnitude < Middle(phases) / 4)
            {
                return $"{name} carries no current. Check its CT circuit, and its channel with --map";
            }

            if ((phases.Aggregate(Complex.Add) - (2 * phases[phase])).Magnitude < Middle(phases) / 2)
            {
                return $"{name} looks reversed. Reverse its CT, or put a minus before its channel in --map";
            }
        }

        return null;
    }

    private static (Complex[] Phasors, bool IsLive, double ImpureAmps) Measure(
        ReplaySetup setup, ChannelRole phaseA, double fromS)
    {
        const double LeastShare = 0.85;
        double[] timesS = setup.Record.TimesS;
        var phasors = new Complex[3];
        double[] values = new double[Points];
        int sineWaves = 0;
        double impurePower = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            for (int point = 0; point < Points; point++)
            {
                values[point] =
                    At(timesS, setup.Map[phaseA + phase]!.Values, fromS + (point / (double)(Points * setup.NominalHz)));
                phasors[phase] += values[point] * Complex.FromPolarCoordinates(Math.Sqrt(2) / Points, -Math.Tau * point / Points);
            }

            // A constant counts only once it is too large for a recorder's offset: wide inrush is a sine wave on one.
            double mean = values.Average();
            double power = Math.Pow(phasors[phase].Magnitude, 2);
            sineWaves += power > LeastShare * values.Average(value => Math.Pow(value - mean, 2)) && mean * mean < power / 4
                ? 1 : 0;
            impurePower = Math.Max(impurePower, values.Average(value => value * value) - power);
        }

        bool isWhole = phasors.All(Complex.IsFinite) && fromS + (1.0 / setup.NominalHz) <= timesS[^1];
        return (phasors, isWhole && sineWaves >= 2, Math.Sqrt(impurePower));
    }

    private static double At(double[] timesS, float[] values, double timeS)
    {
        int found = Array.BinarySearch(timesS, timeS);
        int next = Math.Clamp(found < 0 ? ~found : found, 1, timesS.Length - 1);
        double value =
            double.Lerp(values[next - 1], values[next], (timeS - timesS[next - 1]) / (timesS[next] - timesS[next - 1]));

        // One missing sample must not hide the load.
        return double.IsFinite(value) ? value : values.Skip(next - 1).Take(4).FirstOrDefault(float.IsFinite, float.NaN);
    }
}
