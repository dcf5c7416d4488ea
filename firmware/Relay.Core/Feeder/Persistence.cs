using Relay.Core.Kernels;

namespace Relay.Core.Feeder;

/// <summary>
/// Times the cross-entropy index. It dips at random during a fault, so the timer counts down instead of starting again. An index
/// that is high but smooth may be a switching offset, so it counts only if it came with the arc's shape, on a calm feeder.
/// </summary>
internal sealed class Persistence
{
    // A shape that has had like half cycles for this long did not bring the index up itself.
    private const int MostEvenHalves = 6;

    private readonly ArcShape _shape;
    private readonly LearningGate _gate;

    private int _delayUs;
    private int _elapsedUs;
    private int _evenHalves;

    public Persistence(ArcShape shape, LearningGate gate)
    {
        _shape = shape;
        _gate = gate;
    }

    public bool IsDue => _elapsedUs >= _delayUs;

    /// <summary>In per unit of the delay.</summary>
    public int Progress => FixedMath.Ratio(_elapsedUs, _delayUs);

    public void Configure(int delayUs) => _delayUs = delayUs;

    public void Clear()
    {
        _elapsedUs = 0;
        _evenHalves = 0;
    }

    /// <summary>Takes a half cycle: whether it has an arc's shape, and also a high index.</summary>
    public void Run(bool isArc, bool isUneven, WatchedCurrent suspect, int halfUs)
    {
        if (!_gate.IsSuspected || _evenHalves < MostEvenHalves)
        {
            _evenHalves = _gate.IsSuspected && _elapsedUs == 0 ? _evenHalves + 1 : 0;
        }

        // An offset is the same all through the cycle. An arc's unevenness pauses at each zero, which makes a second harmonic.
        bool isOffset = suspect.NewSecond < FixedMath.Abs(suspect.NewMean) / 6;
        bool trustsSmoothIndex = _gate.WasCalm && _evenHalves < MostEvenHalves && !isOffset;
        bool counts = isUneven && _shape.OtherPhasesAreEven() && !_shape.HasInrush()
            && (suspect.IndexIsRagged || (trustsSmoothIndex && !_shape.IsReactive()));
        int stepUs = !isArc ? -halfUs : !counts ? -halfUs / 2 : suspect.IndexIsDecaying ? 0 : halfUs;
        _elapsedUs = FixedMath.Max(FixedMath.Min(_elapsedUs + stepUs, _delayUs), 0);
    }
}
