using MathNet.Numerics.Distributions;

namespace Relay.Simulator.Feeder;

/// <summary>
/// A random walk that starts at zero and is pulled back to it (Ornstein-Uhlenbeck), straight between its points.
/// </summary>
/// <param name="deviation">Its standard deviation in the long run.</param>
/// <param name="memoryS">The time constant with which it forgets.</param>
/// <param name="random">Where its steps come from.</param>
public sealed class Wander(double deviation, double memoryS, Random random)
{
    private const double PointS = 0.01;

    private double _last;
    private double _next;
    private double _nextS;

    /// <summary>Times must not fall.</summary>
    public double At(double timeS)
    {
        while (timeS >= _nextS)
        {
            double kept = Math.Exp(-PointS / memoryS);
            (_last, _next) = (_next, (kept * _next) + Normal.Sample(random, 0, deviation * Math.Sqrt(1 - (kept * kept))));
            _nextS += PointS;
        }

        return _next - ((_next - _last) * (_nextS - timeS) / PointS);
    }
}
