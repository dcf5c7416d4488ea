using Relay.Core.Kernels;

namespace Relay.Core.Feeder;

/// <summary>
/// How much the cross-entropy of two successive half cycles, CE = -Σ |earlier| ln |later|, has changed in half a cycle. The sum
/// slides, and its peak is kept, because a window that straddles the current's zero cannot see an uneven arc. Samples are Q16
/// within ±2^23, a term is below 2^27, and the index is Q16, held below 2^24.
/// </summary>
internal sealed class CrossEntropyIndex
{
    // The logarithm counts from 1/8192 pu, and never falls below 0 at a current zero.
    private const int FloorShift = 3;
    private const int Largest = (1 << 24) - 1;

    private readonly int[] _magnitudes = new int[Cycle.HalfSteps];
    private readonly int[] _terms = new int[Cycle.HalfSteps];
    private readonly int[] _termChanges = new int[Cycle.HalfSteps];

    private int _place;
    private long _change;
    private int _peak;

    public void Clear()
    {
        _place = 0;
        _change = 0;
        _peak = 0;
        for (int place = 0; place < Cycle.HalfSteps; place++)
        {
            _magnitudes[place] = 0;
            _terms[place] = 0;
            _termChanges[place] = 0;
        }
    }

    /// <summary>Takes a step's sample, free of offset.</summary>
    public void Push(int sample)
    {
        int place = _place;
        int magnitude = FixedMath.Abs(sample);
        int term = FixedMath.Scale(_magnitudes[place], Logarithm.Natural((magnitude >> FloorShift) + 1));
        int termChange = term - _terms[place];
        _change += termChange - _termChanges[place];
        _magnitudes[place] = magnitude;
        _terms[place] = term;
        _termChanges[place] = termChange;
        _place = place == Cycle.HalfSteps - 1 ? 0 : place + 1;
        _peak = FixedMath.Max(_peak, FixedMath.Saturate(FixedMath.AbsLong(_change), Largest));
    }

    /// <summary>The largest index since the last call.</summary>
    public int TakePeak()
    {
        int peak = _peak;
        _peak = 0;
        return peak;
    }
}
