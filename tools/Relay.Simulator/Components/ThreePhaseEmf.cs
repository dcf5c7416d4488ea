using System.Numerics;

namespace Relay.Simulator;

/// <summary>A balanced voltage at the circuit's frequency. Phase A is <c>peak·cos(ωt + angle)</c>, and B lags it.</summary>
/// <param name="lineKv">RMS, line to line.</param>
/// <param name="angleDegrees">The angle of phase A at time zero.</param>
public sealed class ThreePhaseEmf(double lineKv, double angleDegrees = 0)
{
    private readonly double _peakVolts = lineKv * 1000 * Math.Sqrt(2.0 / 3);
    private readonly double _angleRad = double.DegreesToRadians(angleDegrees);

    /// <summary>Radians added at each time in seconds, zero at first: a swing, a slip or a drifting frequency.</summary>
    public Func<double, double>? AngleShiftRad { get; set; }

    /// <summary>What the magnitude is multiplied by at each time in seconds, one at first.</summary>
    public Func<double, double>? Scale { get; set; }

    public Complex Phasor(int phase) => Complex.FromPolarCoordinates(_peakVolts, _angleRad - (phase * Math.Tau / 3));

    internal void Evaluate(double timeS, double frequencyHz, double[] volts)
    {
        (double sin, double cos) = Math.SinCos(
            (Math.Tau * frequencyHz * timeS) + _angleRad + (AngleShiftRad?.Invoke(timeS) ?? 0));
        double peak = _peakVolts * (Scale?.Invoke(timeS) ?? 1);
        volts[0] = peak * cos;
        volts[1] = peak * ((Math.Sqrt(0.75) * sin) - (0.5 * cos));
        volts[2] = -volts[0] - volts[1];
    }
}
