using Relay.Locate.Signals;

namespace Relay.Locate.Checks;

/// <summary>
/// Finds waves that only pass through the line. A fault on a parallel path sends waves in at both ends, with equal signs and a
/// short delay, just as an internal fault does; but each then leaves by the other end one travel time later.
/// </summary>
internal static class Passage
{
    private const double TravelTolerance = 0.02;

    // What an internal fault lets through is the bus's reflection times the fault's transmission, both under one.
    private const double WholeWave = 0.85;
    private const double DwarfingWave = 2.5;

    private const double LeastSurgeOhm = 150;
    private const double MostSurgeOhm = 600;
    private const double LeastCorrelation = 0.95;

    /// <summary>
    /// Whether the waves that leave the line are too large for an internal fault, or null where the records end first.
    /// </summary>
    public static bool? IsSeen(WavePair waves, WaveLine line, double delayUs)
    {
        double? leavingA = Leaving(waves.A, waves.EchoFilter, line, line.TravelUs + delayUs);
        double? leavingB = Leaving(waves.B, waves.EchoFilter, line, line.TravelUs - delayUs);
        return (delayUs > 0 ? leavingB : leavingA) >= DwarfingWave ? true
            : leavingA is null || leavingB is null ? null
            : Math.Sqrt(leavingA.Value * leavingB.Value) >= WholeWave;
    }

    /// <summary>
    /// Whether the wave came from behind this end. Its voltage is then its current times the surge impedance, sample by sample;
    /// a capacitive VT's ringing never fits that well, so it counts for nothing.
    /// </summary>
    public static bool IsFromBehind(Arrival arrival)
    {
        if (arrival.End.Voltage is not { } voltage)
        {
            return false;
        }

        StepFilter filter = arrival.Trace.Filter.AtLeast(2);
        double[] Pulse(ModalSignal signal) =>
            filter.Apply(signal, arrival.Mode, arrival.Trace.StartUs, arrival.Trace.EndUs)
                .LessQuietLevel(arrival.Timed.Disturbance.FromUs, 0)
                .Between(arrival.TimeUs - (2 * filter.PulseUs), arrival.TimeUs + (2 * filter.PulseUs) + 10);
        double[] volts = Pulse(voltage);
        double[] amperes = Pulse(arrival.End.Current);
        double power = Dot(volts, amperes);
        return power / Dot(amperes, amperes) is > LeastSurgeOhm and < MostSurgeOhm
            && power > LeastCorrelation * Math.Sqrt(Dot(volts, volts) * Dot(amperes, amperes));
    }

    private static double Dot(double[] first, double[] second) => first.Zip(second, (one, other) => one * other).Sum();

    /// <summary>The largest front of the opposite sign about a time after the first wave, over that wave's height.</summary>
    private static double? Leaving(Arrival arrival, StepFilter filter, WaveLine line, double afterUs)
    {
        double slackUs = (TravelTolerance * line.TravelUs) + filter.PulseUs;
        if (arrival.Fronts(filter, afterUs + slackUs) is not var (trace, first) || first.TimeUs + afterUs + slackUs > trace.EndUs)
        {
            return null;
        }

        return trace.Between(first.TimeUs + Math.Max(0, afterUs - slackUs), first.TimeUs + afterUs + slackUs)
            .Select(value => -value / first.Height).Append(0).Max();
    }
}
