using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>
/// Each limb's differential current, and its extremes over one to one and a half cycles. Taking out the zero sequence mixes the
/// phases, and with them their shapes; so shapes are judged here, with it put back. Samples lie within ±2^23.
/// </summary>
internal sealed class LimbCurrents
{
    /// <summary>The zero sequence's number, after the three limbs.</summary>
    public const int Zero = 3;

    private const int Count = 4;

    private readonly int[] _samples = new int[Count];

    // This half-cycle, the one before, and all three that are kept.
    private readonly int[] _highs = new int[3 * Count];
    private readonly int[] _lows = new int[3 * Count];

    private int _steps;

    /// <summary>The limb that has gone farthest from zero.</summary>
    public int Largest { get; private set; }

    public int LargestPeak { get; private set; }

    /// <summary>Much the same current in all three limbs: what the neutral feeds to an earth fault outside.</summary>
    public bool IsZeroSequence => 4 * Peak(Zero) > 3 * LargestPeak;

    public int Sample(int limb) => _samples[limb];

    public int Peak(int limb) => FixedMath.Max(High(limb), -Low(limb));

    /// <summary>The peak of the other polarity than <see cref="Peak"/>.</summary>
    public int LesserPeak(int limb) => FixedMath.Min(High(limb), -Low(limb));

    public int Swing(int limb) => High(limb) - Low(limb);

    public void Forget()
    {
        _steps = 0;
        Largest = 0;
        LargestPeak = 0;
        for (int place = 0; place < 3 * Count; place++)
        {
            _highs[place] = 0;
            _lows[place] = 0;
            _samples[place % Count] = 0;
        }
    }

    public void Step(WindingPair samples)
    {
        _steps++;
        if (_steps == Cycle.HalfSteps)
        {
            _steps = 0;
            DropOldest();
        }

        int zero = samples.ZeroDifferential;
        for (int limb = 0; limb < Count; limb++)
        {
            Take(limb, limb == Zero ? zero : samples.Differential(limb) + zero);
        }

        Largest = Peak(0) >= Peak(1) ? 0 : 1;
        Largest = Peak(Largest) >= Peak(2) ? Largest : 2;
        LargestPeak = Peak(Largest);
    }

    private int High(int limb) => _highs[(2 * Count) + limb];

    private int Low(int limb) => _lows[(2 * Count) + limb];

    private void Take(int limb, int value)
    {
        _samples[limb] = value;
        if (value > _highs[limb])
        {
            _highs[limb] = value;
            _highs[(2 * Count) + limb] = FixedMath.Max(High(limb), value);
        }
        else if (value < _lows[limb])
        {
            _lows[limb] = value;
            _lows[(2 * Count) + limb] = FixedMath.Min(Low(limb), value);
        }
    }

    private void DropOldest()
    {
        for (int limb = 0; limb < Count; limb++)
        {
            _highs[(2 * Count) + limb] = FixedMath.Max(_highs[limb], _highs[Count + limb]);
            _lows[(2 * Count) + limb] = FixedMath.Min(_lows[limb], _lows[Count + limb]);
            _highs[Count + limb] = _highs[limb];
            _lows[Count + limb] = _lows[limb];
            _highs[limb] = 0;
            _lows[limb] = 0;
        }
    }
}
