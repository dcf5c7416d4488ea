using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>Whether a current that the restrained element has picked up is a fault's, and not inrush or overexcitation.</summary>
internal sealed class ShapeVerdict
{
    // Overexcitation that waxes and wanes must not slip through while the harmonic is being measured anew.
    private const int OverexcitationDropoutSteps = 2 * Cycle.Steps;

    // Every cycle of a long inrush is another chance for one limb to look like a fault, so later verdicts ask for more.
    private const int FirstVerdictSteps = Cycle.Steps + Cycle.HalfSteps;
    private const int LaterVerdictSteps = Cycle.HalfSteps;

    private const int LostLoadSteps = 50 * Cycle.Steps;

    private readonly DifferentialCurrents _currents;
    private readonly RestrainedElement _restrained;
    private readonly LimbCurrents _limbs;
    private readonly GapDetector _gaps;
    private readonly InrushDiscriminator _wavelet;

    private bool _isMatched;
    private int _heavyPeak;
    private int _fifthSteps;
    private int _overexcitedSteps;
    private int _faultSteps;
    private int _eventPeak;

    public ShapeVerdict(
        DifferentialCurrents currents, RestrainedElement restrained, LimbCurrents limbs, GapDetector gaps,
        InrushDiscriminator wavelet)
    {
        _currents = currents;
        _restrained = restrained;
        _limbs = limbs;
        _gaps = gaps;
        _wavelet = wavelet;
    }

    public bool SeesFault { get; private set; }

    public void Configure(int[] parameters)
    {
        _isMatched = parameters[TransformerParameter.IsMatched] != 0;
        _heavyPeak = parameters[TransformerParameter.Unrestrained] / 4;
    }

    public void Forget()
    {
        _fifthSteps = 0;
        _overexcitedSteps = 0;
        _faultSteps = 0;
        _eventPeak = 0;
        SeesFault = false;
    }

    public void Step()
    {
        int eventSteps = _restrained.EventSteps;
        int largest = _restrained.LargestPhase;
        bool isFirst = eventSteps <= FirstVerdictSteps;
        bool hasFifth = eventSteps > 0 && (_restrained.Overexcited & (isFirst ? 1 << largest : LargePhases(largest))) != 0;
        _fifthSteps = hasFifth ? FixedMath.Min(_fifthSteps + 1, Cycle.Steps) : 0;
        _overexcitedSteps = _fifthSteps == Cycle.Steps ? OverexcitationDropoutSteps : FixedMath.Max(_overexcitedSteps - 1, 0);
        _eventPeak = eventSteps == 0 ? 0 : FixedMath.Max(_eventPeak, _limbs.LargestPeak);

        bool isJudged = _restrained.PickedUp != Phases.None && eventSteps >= Cycle.Steps - 4 && !hasFifth
            && _overexcitedSteps == 0 && !MayBeLostLoad(largest);

        // A clipped crest makes dips in the largest limb, so where that swings evenly a smaller one may still speak for it.
        bool isFault = isJudged && (HasFaultLimb(isFirst || SwingsUnbroken(7, 8) ? Phases.All : LargeLimbs())
            || (isFirst && IsHeavyAndUnbroken()));
        _faultSteps = isFault ? FixedMath.Min(_faultSteps + 1, Cycle.Steps) : 0;

        // Noise on a small current, and the notches of an arc or a CT, look like gaps to both of those tests. But a line
        // that only carries a share of two other limbs' inrush has like half-cycles too.
        bool isSteadyFault = isJudged && _restrained.SymmetricalSteps(largest) >= Cycle.QuarterSteps
            && 2 * _restrained.Operate(largest) > _limbs.LargestPeak;
        SeesFault = isSteadyFault || _faultSteps >= (isFirst ? 1 : LaterVerdictSteps);
    }

    private int LargePhases(int largest)
    {
        int least = _restrained.Operate(largest) - (_restrained.Operate(largest) >> 2);
        return (_restrained.Operate(0) > least ? Phases.A : 0) | (_restrained.Operate(1) > least ? Phases.B : 0)
            | (_restrained.Operate(2) > least ? Phases.C : 0);
    }

    private int LargeLimbs()
    {
        int least = _limbs.LargestPeak - (_limbs.LargestPeak >> 3);
        return (_limbs.Peak(0) > least ? Phases.A : 0) | (_limbs.Peak(1) > least ? Phases.B : 0)
            | (_limbs.Peak(2) > least ? Phases.C : 0);
    }

    // Direct current from a heavy inrush can hold the high side's CTs in saturation. The load, a sine wave, is then differential.
    private bool MayBeLostLoad(int largest)
    {
        // A fault's own offset doubles its limb's current, of which a third may be zero sequence.
        int operate = _restrained.Operate(largest);
        int offsetPeak = (2 * operate) + FixedMath.Min(_limbs.Swing(LimbCurrents.Zero), operate);
        return _restrained.EventSteps < LostLoadSteps && _eventPeak > offsetPeak + (_currents.LargestLowSide / 2)
            && 4 * operate < 5 * _currents.LargestLowSide;
    }

    private bool HasFaultLimb(int candidates)
    {
        int limbs = candidates & _gaps.GapFreeLimbs & _restrained.LongStarted & ~_wavelet.Inrush;

        // Load that cannot be taken out fills the short gaps of the first cycles.
        bool hasUnmatchedLoad = !_isMatched && 32 * _currents.LargestLowSide > _limbs.LargestPeak;
        return limbs != Phases.None && (!hasUnmatchedLoad || _gaps.GapFreeSteps >= 3 * Cycle.Steps);
    }

    // A CT's first kink, or inrush in the same line, makes dips. But no first cycle of inrush swings a twelfth past zero
    // without a gap.
    private bool IsHeavyAndUnbroken() => _isMatched && _heavyPeak > 0 && _limbs.LargestPeak > _heavyPeak && SwingsUnbroken(1, 12);

    // The largest limb has no gap, and its lesser peak is over this fraction of its greater.
    private bool SwingsUnbroken(int numerator, int denominator) => Phases.Has(_gaps.GapFreeLimbs, _limbs.Largest)
        && denominator * _limbs.LesserPeak(_limbs.Largest) > numerator * _limbs.LargestPeak;
}
