using Relay.Core;

namespace Relay.Bench.Lines;

/// <summary>
/// The FDC and VC fault detector exactly as published, in floating point: the three-phase power and the sum of squared
/// voltages, each averaged over 10 ms, are compared every millisecond with their averages a millisecond before.
/// </summary>
internal sealed class PublishedPowerDetector
{
    private const double SamplePeriodS = 100e-6;
    private const int SamplesPerBlock = 10;
    private const int BlocksPerWindow = 10;
    private const double FdcAbove = 1.1;
    private const double FdcBelow = 0.95;
    private const double VcBelow = 0.9;

    private readonly double[] _sums = new double[Channel.In];
    private readonly (double Power, double Squares)[] _blocks = new (double, double)[BlocksPerWindow + 1];
    private readonly List<double> _detectionsS = [];
    private int _summed;
    private int _samples;

    public double Fdc { get; private set; } = 1;

    public double Vc { get; private set; } = 1;

    /// <summary>Each millisecond at which it called a fault.</summary>
    public IReadOnlyList<double> DetectionsS => _detectionsS;

    /// <summary>Takes the three voltages and currents at 10 kHz or faster. Faster values are averaged down to 10 kHz.</summary>
    public void Add(double timeS, ReadOnlySpan<double> values)
    {
        for (int channel = 0; channel < _sums.Length; channel++)
        {
            _sums[channel] += values[channel];
        }

        _summed++;
        if (timeS >= (_samples + 0.99) * SamplePeriodS)
        {
            TakeSample(timeS);
        }
    }

    private void TakeSample(double timeS)
    {
        int block = _samples / SamplesPerBlock;
        ref (double Power, double Squares) newest = ref _blocks[block % _blocks.Length];
        for (int phase = 0; phase < 3; phase++)
        {
            double volts = _sums[Channel.Va + phase] / _summed;
            newest.Power += volts * _sums[Channel.Ia + phase] / _summed;
            newest.Squares += volts * volts;
        }

        Array.Clear(_sums);
        _summed = 0;
        if (++_samples % SamplesPerBlock == 0 && block >= BlocksPerWindow)
        {
            Decide(timeS, newest, ref _blocks[(block + 1) % _blocks.Length]);
        }
    }

    private void Decide(double timeS, (double Power, double Squares) newest, ref (double Power, double Squares) oldest)
    {
        double power = _blocks.Sum(block => block.Power);
        double squares = _blocks.Sum(block => block.Squares);
        Fdc = (power - oldest.Power) / (power - newest.Power);
        Vc = (squares - oldest.Squares) / (squares - newest.Squares);
        oldest = default;
        if (Fdc > FdcAbove || (Fdc < FdcBelow && Vc < VcBelow))
        {
            _detectionsS.Add(timeS);
        }
    }
}
