using System.Numerics;

namespace Relay.Simulator;

/// <summary>
/// One mode of a line: lossless sections with the series loss lumped at the ends and between them. The sections are whole
/// steps long, and the fraction left over lies at the far end, so a wave is interpolated only once in its passage.
/// </summary>
internal sealed class LineMode(Port near, Port far, SeriesLoss loss, double lengthKm, double sectionKm) : Component
{
    private readonly double _surgeOhms = loss.SurgeOhms;

    // Voltage waves in rings: x steps from the near end they are _outward[_now - x] and _inward[_now + x].
    private double[] _outward = [];
    private double[] _inward = [];
    private int _mask;
    private int _now;
    private int _wholeSteps;
    private double _fraction;
    private Lump[] _lumps = [];
    private History[] _inductors = [];

    // The share of a launched wave that arrives within the same step; zero unless the line is shorter than a step.
    private double _feedThrough;
    private double _launchedNear;
    private double _launchedFar;
    private (double Near, double Mutual, double Far) _siemens;
    private (double Near, double Far) _arriving;
    private (double Near, double Far) _nortonAmps;

    protected internal override void Attach()
    {
        double steps = lengthKm * loss.SecondsPerKm / Circuit.StepS;
        _wholeSteps = (int)steps;
        _fraction = steps - _wholeSteps;
        _mask = (int)BitOperations.RoundUpToPowerOf2((uint)_wholeSteps + 2) - 1;
        _outward = new double[_mask + 1];
        _inward = new double[_mask + 1];
        PlaceLumps(steps);

        _feedThrough = _wholeSteps == 0 ? 1 - _fraction : 0;
        double mutualOhms = 2 * _feedThrough * _surgeOhms / (1 - (_feedThrough * _feedThrough));
        double nearOhms = _surgeOhms + (_feedThrough * mutualOhms) + (_lumps[0].Km * loss.StepOhms);
        double farOhms = _surgeOhms + (_feedThrough * mutualOhms) + (_lumps[^1].Km * loss.StepOhms);
        double determinant = (nearOhms * farOhms) - (mutualOhms * mutualOhms);
        _siemens = (farOhms / determinant, -mutualOhms / determinant, nearOhms / determinant);
    }

    protected internal override void StampSteady(SteadyState steady)
    {
        (Complex nearSelf, Complex mutual, Complex farSelf) = Admittances(steady);
        steady.Add(near, nearSelf);
        steady.Add(near, far, mutual);
        steady.Add(far, near, mutual);
        steady.Add(far, farSelf);
    }

    protected internal override void Start(SteadyState steady)
    {
        (Complex nearSelf, Complex mutual, _) = Admittances(steady);
        Walk(steady, steady.Voltage(near), (nearSelf * steady.Voltage(near)) + (mutual * steady.Voltage(far)));
    }

    protected internal override void Stamp(NodalMatrix matrix)
    {
        matrix.Add(near, _siemens.Near);
        matrix.Add(near, far, _siemens.Mutual);
        matrix.Add(far, near, _siemens.Mutual);
        matrix.Add(far, _siemens.Far);
    }

    protected internal override void BeginStep()
    {
        _now = (_now + 1) & _mask;
        if (_wholeSteps == 0)
        {
            double gain = _fraction / (1 - (_feedThrough * _feedThrough));
            _arriving =
                (gain * (_launchedFar + (_feedThrough * _launchedNear)), gain * (_launchedNear + (_feedThrough * _launchedFar)));
        }
        else
        {
            int last = _now - _wholeSteps;
            _arriving = (_inward[_now], Blend(_outward[last & _mask], _outward[(last - 1) & _mask]));
        }

        double nearVolts = (2 * _arriving.Near) + _lumps[0].PastVolts;
        double farVolts = (2 * _arriving.Far) + _lumps[^1].PastVolts;
        _nortonAmps = (
            -(_siemens.Near * nearVolts) - (_siemens.Mutual * farVolts),
            -(_siemens.Mutual * nearVolts) - (_siemens.Far * farVolts));
        Circuit.Draw(near, _nortonAmps.Near);
        Circuit.Draw(far, _nortonAmps.Far);
    }

    protected internal override void EndStep()
    {
        double nearVolts = Circuit.Voltage(near);
        double farVolts = Circuit.Voltage(far);
        double nearAmps = (_siemens.Near * nearVolts) + (_siemens.Mutual * farVolts) + _nortonAmps.Near;
        double farAmps = (_siemens.Mutual * nearVolts) + (_siemens.Far * farVolts) + _nortonAmps.Far;
        double launchedFar = Launch(_lumps.Length - 1, farVolts, farAmps);
        _outward[_now] = _launchedNear = Launch(0, nearVolts, nearAmps);
        _inward[(_now + _wholeSteps) & _mask] = Blend(launchedFar, _launchedFar);
        _launchedFar = launchedFar;

        for (int index = 1; index < _lumps.Length - 1; index++)
        {
            ref Lump lump = ref _lumps[index];
            ref double outward = ref _outward[(_now - lump.Position) & _mask];
            ref double inward = ref _inward[(_now + lump.Position) & _mask];
            double amps = lump.Siemens * ((2 * (outward - inward)) - lump.PastVolts);
            (outward, inward) = (inward + (_surgeOhms * amps), outward - (_surgeOhms * amps));
            lump.PastVolts = lump.Km * loss.Advance(InductorsOf(index), amps);
        }
    }

    private double Blend(double newer, double older) => newer + (_fraction * (older - newer));

    private Span<History> InductorsOf(int lump) => _inductors.AsSpan(lump * loss.CellCount, loss.CellCount);

    /// <summary>Advances an end's lump, and gives the wave that leaves it along the line.</summary>
    private double Launch(int index, double volts, double amps)
    {
        ref Lump lump = ref _lumps[index];
        double lineVolts = volts - (lump.Km * loss.StepOhms * amps) - lump.PastVolts;
        lump.PastVolts = lump.Km * loss.Advance(InductorsOf(index), amps);
        return (lineVolts + (_surgeOhms * amps)) / 2;
    }

    private void PlaceLumps(double steps)
    {
        int sections = Math.Clamp((int)Math.Ceiling(lengthKm / sectionKm), 1, Math.Max(_wholeSteps, 1));
        double[] positions = [.. Enumerable.Range(0, sections).Select(index => Math.Floor(index * steps / sections)), steps];
        _lumps = new Lump[sections + 1];
        _inductors = new History[_lumps.Length * loss.CellCount];
        for (int index = 0; index <= sections; index++)
        {
            double km = (positions[Math.Min(index + 1, sections)] - positions[Math.Max(index - 1, 0)]) / 2 * lengthKm / steps;
            _lumps[index] = new Lump((int)positions[index], km, 1 / ((2 * _surgeOhms) + (km * loss.StepOhms)));
        }
    }

    private (Complex Near, Complex Mutual, Complex Far) Admittances(SteadyState steady)
    {
        Complex perVolt = Walk(steady, 1, 0).Volts;
        (Complex perAmp, Complex ampsPerAmp) = Walk(steady, 0, 1);
        return (-perVolt / perAmp, 1 / perAmp, -ampsPerAmp / perAmp);
    }

    /// <summary>
    /// Carries the phasors at the near end to the far end, setting every state on the way. Current flows outward.
    /// </summary>
    private (Complex Volts, Complex Amps) Walk(SteadyState steady, Complex volts, Complex amps)
    {
        Complex ohmsPerKm = loss.Impedance(steady.Derivative);
        Complex fractionDelay = 1 + (_fraction * (steady.StepDelay - 1));
        for (int index = 0; index < _lumps.Length - 1; index++)
        {
            volts -= _lumps[index].Km * ohmsPerKm * amps;
            _lumps[index].PastVolts = _lumps[index].Km * loss.Start(InductorsOf(index), amps, steady);
            Complex outward = (volts + (_surgeOhms * amps)) / 2;
            Complex inward = volts - outward;
            _outward[-_lumps[index].Position & _mask] = outward.Real;
            for (int position = _lumps[index].Position + 1; position <= _lumps[index + 1].Position; position++)
            {
                outward *= steady.StepDelay;
                inward /= steady.StepDelay;
                (_outward[-position & _mask], _inward[position]) = (outward.Real, inward.Real);
            }

            if (index == _lumps.Length - 2)
            {
                outward *= fractionDelay;
                inward /= fractionDelay;
                (_launchedNear, _launchedFar) = (_outward[0], inward.Real);
            }

            (volts, amps) = (outward + inward, (outward - inward) / _surgeOhms);
        }

        _lumps[^1].PastVolts = _lumps[^1].Km * loss.Start(InductorsOf(_lumps.Length - 1), -amps, steady);
        return (volts - (_lumps[^1].Km * ohmsPerKm * amps), amps);
    }

    /// <summary>The loss of <c>Km</c> of line, <c>Position</c> steps from the near end.</summary>
    private record struct Lump(int Position, double Km, double Siemens)
    {
        /// <summary>What it will drop in the coming step at no current.</summary>
        public double PastVolts { get; set; }
    }
}
