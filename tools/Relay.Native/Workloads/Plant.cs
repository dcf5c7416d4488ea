using Relay.Core;

namespace Relay.Native.Workloads;

/// <summary>
/// Closed-form waveforms in per unit, behind a breaker that obeys the relay. They are made to take the core down its costly
/// paths, not to judge its protection.
/// </summary>
internal abstract class Plant
{
    /// <summary>When the disturbance begins; the frequency tracker has settled by then.</summary>
    protected const double OnsetS = 0.4;

    private const double OpeningS = 0.035;
    private const double ClosingS = 0.05;

    private readonly double[] _trippedAtS = [double.NaN, double.NaN, double.NaN];
    private readonly double[] _openedAtS = [double.NaN, double.NaN, double.NaN];
    private readonly double[] _lastCurrents = new double[3];
    private double _closesAtS = double.PositiveInfinity;

    protected double TimeS { get; private set; }

    protected double RadPerS { get; private set; }

    protected bool HasReclosed { get; private set; }

    /// <summary>Gives each <see cref="Channel"/> at an instant, in per unit of the phases' nominal peaks.</summary>
    public void Sample(double timeS, double hertz, int outputs, Span<double> channels)
    {
        (TimeS, RadPerS) = (timeS, 2 * Math.PI * hertz);
        FollowClose(outputs);
        channels.Clear();
        for (int phase = 0; phase < 3; phase++)
        {
            (channels[phase], double current) = Closed(phase);
            FollowTrip(phase, outputs, current);
            if (double.IsNaN(_openedAtS[phase]))
            {
                channels[Channel.Ia + phase] = current;
                channels[Channel.In] += current;
            }
            else
            {
                channels[phase] = Open(phase, timeS - _openedAtS[phase]);
            }
        }
    }

    /// <summary>
    /// A phase's voltage (for a transformer, its other winding's current) and current while its pole is closed.
    /// </summary>
    protected abstract (double First, double Current) Closed(int phase);

    protected abstract double Open(int phase, double openForS);

    protected double Angle(int phase) => (RadPerS * TimeS) - (phase * 2 * Math.PI / 3);

    protected double Load(int phase) => 0.6 * Math.Sin(Angle(phase) - 0.3);

    /// <summary>
    /// The current of a resistive-inductive loop that was switched on at <paramref name="sinceS"/>, with its offset.
    /// </summary>
    protected double Switched(double angle, double sinceS)
    {
        const double LagRad = 1.47;
        double elapsedRad = RadPerS * (TimeS - sinceS);
        return Math.Sin(angle - LagRad) - (Math.Sin(angle - elapsedRad - LagRad) * Math.Exp(-elapsedRad / Math.Tan(LagRad)));
    }

    /// <summary>From 0 to 1, and new in each half cycle, as an arc's strength is.</summary>
    protected double Flicker(int phase)
    {
        double halfCycle = Math.Floor(Angle(phase) / Math.PI);
        return halfCycle * halfCycle * 0.618034 % 1;
    }

    private void FollowClose(int outputs)
    {
        if ((outputs & Outputs.Close) != 0)
        {
            _closesAtS = Math.Min(_closesAtS, TimeS + ClosingS);
        }

        if (TimeS >= _closesAtS)
        {
            (_closesAtS, HasReclosed) = (double.PositiveInfinity, true);
            Array.Fill(_trippedAtS, double.NaN);
            Array.Fill(_openedAtS, double.NaN);
        }
    }

    private void FollowTrip(int phase, int outputs, double current)
    {
        if (Phases.Has(outputs, phase) && double.IsNaN(_trippedAtS[phase]))
        {
            _trippedAtS[phase] = TimeS;
        }

        if (TimeS > _trippedAtS[phase] + OpeningS && double.IsNaN(_openedAtS[phase]) && current * _lastCurrents[phase] <= 0)
        {
            _openedAtS[phase] = TimeS;
        }

        _lastCurrents[phase] = current;
    }
}
