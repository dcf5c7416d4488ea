using MathNet.Numerics.Distributions;

namespace Relay.Bench;

/// <summary>
/// Seeded normal noise of unit variance, drawn from a table of quantiles because a bench needs billions of values.
/// </summary>
internal sealed class GaussianNoise(int seed)
{
    private const int TableBits = 14;
    private const int TableSize = 1 << TableBits;

    private static readonly float[] Quantiles =
        [.. Enumerable.Range(0, TableSize).Select(index => (float)Normal.InvCDF(0, 1, (index + 0.5) / TableSize))];

    private ulong _state = ((ulong)seed + 1) * 0x9E3779B97F4A7C15;

    public double Next()
    {
        _state = (_state * 6364136223846793005) + 1442695040888963407;
        return Quantiles[_state >> (64 - TableBits)];
    }
}
