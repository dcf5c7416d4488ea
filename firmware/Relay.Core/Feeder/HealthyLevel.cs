using Relay.Core.Kernels;

namespace Relay.Core.Feeder;

/// <summary>
/// The usual size of an index on this feeder, learned once a half cycle: the larger of a mean over about a second and one over
/// four cycles. Values are held below 2^22 and kept with 8 more bits.
/// </summary>
internal sealed class HealthyLevel
{
    private const int FractionShift = 8;
    private const int Largest = (1 << 22) - 1;
    private const int LongHalves = 128;
    private const int ShortHalves = 8;
    private const int QuietHalves = 6;
    private const int OutlierRatio = 3;

    private int _longMean;
    private int _shortMean;
    private int _count;
    private int _quietHalves;

    /// <summary>At least 1.</summary>
    public int Value { get; private set; }

    /// <summary>The mean over a second alone, which the start of an event hardly moves.</summary>
    public int LongValue => (_longMean >> FractionShift) + 1;

    public void Clear()
    {
        _longMean = 0;
        _shortMean = 0;
        _count = 0;
        _quietHalves = 0;
        Value = 1;
    }

    public void Learn(int value)
    {
        // A switching transient must not blind the relay for seconds, so it counts as only a little above the level.
        int limit = _count < ShortHalves ? Largest : FixedMath.Min(OutlierRatio * Value, Largest);
        int sample = FixedMath.Min(value, limit) << FractionShift;

        // After a rough spell, as at energising, the long mean starts again.
        _quietHalves = sample < _longMean / 4 ? _quietHalves + 1 : 0;
        if (_quietHalves == QuietHalves)
        {
            _quietHalves = 0;
            _count = 0;
        }

        _count = FixedMath.Min(_count + 1, LongHalves);
        _longMean += (sample - _longMean) / _count;
        _shortMean += (sample - _shortMean) / FixedMath.Min(_count, ShortHalves);
        Value = (FixedMath.Max(_longMean, _shortMean) >> FractionShift) + 1;
    }
}
