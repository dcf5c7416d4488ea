using System.Runtime.Intrinsics;

namespace Relay.Hal.Virtual;

/// <summary>
/// Eight seeded streams of noise at once. The numbers are the same on every machine, so a replay repeats exactly.
/// </summary>
internal sealed class LaneNoise
{
    private Vector256<uint> _state;

    public LaneNoise(int seed)
    {
        uint[] lanes = new uint[Vector256<uint>.Count];
        ulong mixed = (ulong)seed;
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            mixed = (mixed * 6364136223846793005) + 1442695040888963407;
            mixed ^= mixed >> 29;
            lanes[lane] = (uint)((mixed * 0xBF58476D1CE4E5B9) >> 32) | 1;
        }

        _state = Vector256.Create(lanes);
    }

    /// <summary>Between -1 and 1.</summary>
    public Vector256<float> NextUniform()
    {
        Vector256<uint> state = _state;
        state ^= state << 13;
        state ^= state >>> 17;
        state ^= state << 5;
        _state = state;
        return Vector256.ConvertToSingle((state * 0x9E3779B1).AsInt32()) * (1f / 2147483648f);
    }

    /// <summary>Near-normal with unit variance: the sum of six uniform numbers, whose tails end at 4.2.</summary>
    public Vector256<float> NextNormal() =>
        (NextUniform() + NextUniform() + NextUniform() + NextUniform() + NextUniform() + NextUniform()) * 0.70710678f;
}
