using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>Both windings' currents on one footing. Where they cannot be matched, the low side counts as nothing.</summary>
internal sealed class WindingPair
{
    private const int WeightScale = 1 << 10;

    private readonly Winding _high = new();
    private readonly Winding _low = new();

    private bool _isStarStar;
    private int _highWeight;
    private int _ownWeight;
    private int _nextWeight;
    private int _lastWeight;

    public Winding High => _high;

    public Winding Low => _low;

    /// <summary>What must be added to a phase's differential current to give back that of its own limb.</summary>
    public int ZeroDifferential => _isStarStar ? _high.Zero + _low.Zero : _high.Zero;

    /// <summary>Within ±64 pu.</summary>
    public int Differential(int phase) => _high.Phase(phase) + _low.Phase(phase);

    /// <summary>The sum of the windings' sizes: twice the usual restraint.</summary>
    public int Total(int phase) => FixedMath.Abs(_high.Phase(phase)) + FixedMath.Abs(_low.Phase(phase));

    public int ZeroTotal => FixedMath.Abs(_high.Zero) + FixedMath.Abs(_low.Zero);

    /// <summary>
    /// One limb's differential current in a single sum, from samples within ±2^22: the low side's begin with its own phase.
    /// </summary>
    public int Limb(int high, int low, int nextLow, int lastLow) => FixedMath.Clamp(
        Times(high, _highWeight) + Times(low, _ownWeight) + Times(nextLow, _nextWeight) + Times(lastLow, _lastWeight),
        2 * PerUnit.MaxSample);

    public void Configure(int[] parameters)
    {
        bool isMatched = parameters[TransformerParameter.IsMatched] != 0;
        _isStarStar = parameters[TransformerParameter.IsStarStar] != 0;
        _high.Configure(parameters[TransformerParameter.HighGain], 0);
        _low.Configure(isMatched ? parameters[TransformerParameter.LowGain] : 0, parameters[TransformerParameter.Clock]);

        int zeroWeight = _isStarStar ? _low.ZeroWeight : 0;
        _highWeight = parameters[TransformerParameter.HighGain] * WeightScale;
        _ownWeight = (_low.OwnWeight + zeroWeight) * WeightScale;
        _nextWeight = (_low.NextWeight + zeroWeight) * WeightScale;
        _lastWeight = (zeroWeight - _low.OwnWeight - _low.NextWeight) * WeightScale;
    }

    // The upper half of a product is one instruction. Weights are Q26.
    private static int Times(int sample, int weight) => (int)(((long)(sample * 64) * weight) >> 32);
}
