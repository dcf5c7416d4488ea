namespace Relay.Bench.Feeder;

/// <summary>
/// The cross-entropy rule as published, in floating point: amperes at a fixed 4.8 kHz, a fixed threshold and a timer that starts
/// again at each dip. It is given the currents before the board, so it has neither the converter's noise nor its offset.
/// </summary>
internal sealed class PublishedEntropyRule
{
    public const double SampleRateHz = 4800;

    private const int HalfSamples = 40;
    private const double Threshold = 20;
    private const double DelayS = 0.09;
    private const double FloorAmps = 1;

    private readonly double[,] _earlier = new double[3, HalfSamples];
    private readonly double[] _sums = new double[3];
    private readonly double[] _entropies = new double[3];
    private long _samples;
    private int _halvesAbove;

    /// <summary>When the rule first declared a fault; infinite if it has not.</summary>
    public double FiredS { get; private set; } = double.PositiveInfinity;

    public void Add(ReadOnlySpan<double> phaseAmps)
    {
        int place = (int)(_samples++ % HalfSamples);
        for (int phase = 0; phase < 3; phase++)
        {
            double amps = Math.Abs(phaseAmps[phase]);
            _sums[phase] -= _earlier[phase, place] * Math.Log(Math.Max(amps, FloorAmps));
            _earlier[phase, place] = amps;
        }

        if (place == HalfSamples - 1)
        {
            EndHalfCycle();
        }
    }

    private void EndHalfCycle()
    {
        double index = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            index = Math.Max(index, Math.Abs(_sums[phase] - _entropies[phase]));
            (_entropies[phase], _sums[phase]) = (_sums[phase], 0);
        }

        _halvesAbove = index > Threshold && _samples > 2 * HalfSamples ? _halvesAbove + 1 : 0;
        if (_halvesAbove * HalfSamples / SampleRateHz > DelayS)
        {
            FiredS = Math.Min(FiredS, _samples / SampleRateHz);
        }
    }
}
