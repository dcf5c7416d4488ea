using System.Runtime.Intrinsics;

namespace Relay.Replay.Resampling;

/// <summary>
/// An unbroken stretch of a record as evenly spaced samples, a channel in each lane of a vector. A stretch whose rate changes is
/// put on one grid first, since the filter's delay would otherwise change with the rate and look like a jump in phase.
/// </summary>
internal sealed class WaveformRun
{
    private const double FinestStepS = 25e-6;
    private const double EvenStepRatio = 1.4;

    private readonly double[] _timesS;
    private readonly float[]?[] _channels;
    private readonly int _first;
    private readonly int _last;
    private readonly double _periodS;
    private readonly bool _isRegridded;
    private readonly float[] _lanes = new float[Vector256<float>.Count];

    public WaveformRun(double[] timesS, float[]?[] channels, int first, int count, double frequencyHz)
    {
        (_timesS, _channels, _first, _last, _periodS) = (timesS, channels, first, first + count - 1, 1 / frequencyHz);
        double shortestS = double.MaxValue;
        double longestS = 0;
        for (int sample = first; sample < _last; sample++)
        {
            shortestS = Math.Min(shortestS, timesS[sample + 1] - timesS[sample]);
            longestS = Math.Max(longestS, timesS[sample + 1] - timesS[sample]);
        }

        _isRegridded = longestS > EvenStepRatio * shortestS && longestS > FinestStepS;
        StepS = _isRegridded ? Math.Max(shortestS, FinestStepS) : (EndS - StartS) / (count - 1);
        Count = _isRegridded ? (int)((EndS - StartS) / StepS) + 1 : count;
    }

    public double StartS => _timesS[_first];

    public double EndS => _timesS[_last];

    public double StepS { get; }

    public int Count { get; }

    public double TimeOf(int sample) => _isRegridded || sample < 0 ? StartS + (sample * StepS) : _timesS[_first + sample];

    /// <summary>A sample. Those before the first repeat the first cycle, so that the filter starts settled.</summary>
    public Vector256<float> this[int sample]
    {
        get
        {
            if (sample < 0)
            {
                return At(Math.Clamp(StartS + (sample * StepS) + _periodS, StartS, EndS));
            }

            return _isRegridded ? At(TimeOf(sample)) : Stored(_first + sample);
        }
    }

    private Vector256<float> At(double timeS)
    {
        int found = Array.BinarySearch(_timesS, _first, _last - _first + 1, timeS);
        int from = Math.Max(_first, Math.Min((found < 0 ? ~found - 1 : found) - 1, _last - 3));
        Span<int> nodes = [from, from + 1, from + 2, from + 3];
        nodes = nodes[..Math.Min(4, _last - from + 1)];
        Vector256<float> sum = Vector256<float>.Zero;
        foreach (int node in nodes)
        {
            sum += Stored(node) * LagrangeWeight(nodes, node, timeS);
        }

        return sum;
    }

    private Vector256<float> Stored(int sample)
    {
        for (int lane = 0; lane < _channels.Length; lane++)
        {
            if (_channels[lane] is { } values)
            {
                _lanes[lane] = float.IsFinite(values[sample]) ? values[sample] : Bridge(values, sample);
            }
        }

        return Vector256.Create(_lanes);
    }

    // A missing sample lies on the curve through the nearest two on either side.
    private float Bridge(float[] values, int missing)
    {
        const int Reach = 256;
        Span<int> nodes = stackalloc int[4];
        int count = 0;
        for (int side = -1; side <= 1; side += 2)
        {
            int wanted = count + 2;
            for (int away = 1; count < wanted && away < Reach; away++)
            {
                int sample = missing + (side * away);
                if (sample >= _first && sample <= _last && float.IsFinite(values[sample]))
                {
                    nodes[count++] = sample;
                }
            }
        }

        float sum = 0;
        foreach (int node in nodes[..count])
        {
            sum += values[node] * LagrangeWeight(nodes[..count], node, _timesS[missing]);
        }

        return sum;
    }

    private float LagrangeWeight(ReadOnlySpan<int> nodes, int node, double timeS)
    {
        double weight = 1;
        foreach (int other in nodes)
        {
            weight *= other == node ? 1 : (timeS - _timesS[other]) / (_timesS[node] - _timesS[other]);
        }

        return (float)weight;
    }
}
