using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>
/// Finds a fault behind a saturated CT, whose output has gaps just as inrush does. The output collapses, and rests until the
/// primary current lets the CT out of saturation. A fault does that by reversing; inrush never reverses, and only comes back the
/// way it went. Works on every second step, and on one limb. Samples lie within ±2^23.
/// </summary>
internal sealed class ReversalDetector
{
    private const int WatchTurns = Cycle.HalfSteps;
    private const int RestTurns = 2;
    private const int ReversalTurns = 3;

    private int _previous;
    private int _steepestRise;
    private int _riseBeforeCollapse;
    private int _sign;
    private int _turnsLeft;
    private int _stillTurns;
    private int _reversingTurns;
    private int _restLevel;
    private bool _hasRested;

    /// <summary>The current has fallen far more steeply than it ever rose, as only a saturating CT makes it.</summary>
    public bool HasCollapsed { get; private set; }

    public bool HasReversed { get; private set; }

    /// <summary>
    /// The event's peak, which fades over seconds: a saturated CT hides for that long how large its current still is.
    /// </summary>
    public int Peak { get; private set; }

    /// <summary>The change over the last turn.</summary>
    public int Slope { get; private set; }

    public void Forget()
    {
        _previous = 0;
        Slope = 0;
        _steepestRise = 0;
        _riseBeforeCollapse = 0;
        _sign = 0;
        _turnsLeft = 0;
        _stillTurns = 0;
        _reversingTurns = 0;
        _restLevel = 0;
        _hasRested = false;
        Peak = 0;
        HasCollapsed = false;
        HasReversed = false;
    }

    /// <summary>
    /// Between events the past fades within a cycle or so. It is not dropped, because a lobe may rise before its event starts.
    /// </summary>
    public void Rest()
    {
        _steepestRise -= _steepestRise >> 5;
        Peak -= Peak >> 5;
        _turnsLeft = 0;
        HasCollapsed = false;
    }

    /// <summary>
    /// A collapse counts from <paramref name="leastFall"/>, and a reversal from <paramref name="leastReversal"/>.
    /// </summary>
    public void Step(int sample, int leastFall, int leastReversal)
    {
        int previous = _previous;
        _previous = sample;
        Slope = sample - previous;
        int growth = previous >= 0 ? Slope : -Slope;
        Peak = FixedMath.Max(Peak - (Peak >> 13), FixedMath.Abs(sample));
        _steepestRise = FixedMath.Max(_steepestRise, growth);
        HasReversed = false;
        if (-growth > leastFall && -2 * growth > 3 * _steepestRise && FixedMath.Abs(sample) < FixedMath.Abs(previous))
        {
            HasCollapsed = true;
            _sign = previous >= 0 ? 1 : -1;
            _turnsLeft = WatchTurns;
            _riseBeforeCollapse = _steepestRise;
            _stillTurns = 0;
            _hasRested = false;
        }
        else if (_turnsLeft > 0)
        {
            _turnsLeft--;
            Follow(_sign * sample, _sign * Slope, leastReversal);
        }
    }

    // Both are positive in the direction of the lobe that collapsed. Ringing neither rests nor runs one way for long.
    private void Follow(int level, int slope, int leastReversal)
    {
        // A saturated CT undershoots while the primary falls, so only a rest beyond zero shows that it has finished.
        _stillTurns = level <= 0 && 6 * FixedMath.Abs(slope) < _steepestRise ? _stillTurns + 1 : 0;
        _reversingTurns = slope < 0 ? _reversingTurns + 1 : 0;

        // A CT that stays saturated passes the next hump's slope, forwards and then backwards. And a fault comes back little
        // more steeply than it went: a steeper step is a second CT in the chain collapsing.
        if (32 * level > Peak || -2 * slope > 3 * _riseBeforeCollapse)
        {
            _hasRested = false;
        }
        else if (_stillTurns >= RestTurns)
        {
            _hasRested = true;
            _restLevel = level;
        }
        else
        {
            HasReversed = _hasRested && _stillTurns == 0 && _reversingTurns >= ReversalTurns
                && _restLevel - level > leastReversal;
        }
    }
}
