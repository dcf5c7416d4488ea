using System.Numerics;
using Relay.Locate.Signals;

namespace Relay.Locate.Checks;

internal enum CtPolarity
{
    Unknown,
    Agreed,
    Opposed,
}

/// <summary>Checks the CTs' polarity on the load before the fault: what flows in at one end must flow out at the other.</summary>
internal static class LoadFlow
{
    private const double LongestUs = 2000;
    private const double ShortestUs = 150;

    // The peak charging current of a 765 kV overhead line, and the most that a cable draws.
    private const double OverheadChargingAPerKm = 3.5;
    private const double CableChargingAPerKm = 40;
    private const double CableVelocity = 0.8;
    private const double LeastActiveA = 40;

    public static CtPolarity Check(WavePair waves, WaveLine line)
    {
        if (Rotating(waves.A.End.Current, waves.A) is not { } currentA
            || Rotating(waves.B.End.Current, waves.B) is not { } currentB)
        {
            return CtPolarity.Unknown;
        }

        // Charging current flows in at both ends. It carries no power, so with voltages it can be left out.
        double chargingA = line.Sections.Sum(section =>
            section.LengthKm * (section.Velocity < CableVelocity ? CableChargingAPerKm : OverheadChargingAPerKm));
        return Rotating(waves.A.End.Voltage, waves.A) is { } voltageA && Rotating(waves.B.End.Voltage, waves.B) is { } voltageB
            ? Compare(Active(currentA, voltageA), Active(currentB, voltageB), LeastActiveA + (0.05 * chargingA))
            : Compare(currentA, currentB, chargingA);
    }

    private static double Active(Complex current, Complex voltage) =>
        (current * Complex.Conjugate(voltage)).Real / voltage.Magnitude;

    private static CtPolarity Compare(Complex atA, Complex atB, double leastA)
    {
        double into = (atA + atB).Magnitude;
        double through = (atA - atB).Magnitude;
        return Math.Max(into, through) < leastA || Math.Min(into, through) > 0.7 * Math.Max(into, through) ? CtPolarity.Unknown
            : through > into ? CtPolarity.Agreed
            : CtPolarity.Opposed;
    }

    /// <summary>The space vector before the wave, if it turns at the power frequency; many recorders filter that out.</summary>
    private static Complex? Rotating(ModalSignal? signal, Arrival arrival)
    {
        double endUs = arrival.Timed.Disturbance.FromUs;
        double halfUs = Math.Min(LongestUs, endUs) / 2;
        if (signal is null || halfUs < ShortestUs / 2)
        {
            return null;
        }

        Complex Vector(double toUs) =>
            new(signal.Mean(Mode.Alpha, toUs - halfUs, toUs), signal.Mean(Mode.Beta, toUs - halfUs, toUs));
        Complex late = Vector(endUs);
        Complex turn = late / Vector(endUs - halfUs);
        double frequencyHz = Math.Abs(turn.Phase) / Math.Tau / (halfUs * 1e-6);
        bool isBalanced = Math.Abs(signal.Mean(Mode.Ground, endUs - halfUs, endUs)) < 0.15 * late.Magnitude;
        return frequencyHz is > 35 and < 80 && turn.Magnitude is > 0.85 and < 1.15 && isBalanced
            ? late * Complex.Sqrt(turn)
            : null;
    }
}
