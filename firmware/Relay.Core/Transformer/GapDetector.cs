using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>
/// Wave-shape supervision. In every cycle of inrush the core comes out of saturation and the current lies flat. Slope and
/// curvature together give the amplitude of the sine wave that passes through the last 54°: a fault keeps it whatever its offset,
/// and in a gap it vanishes even where a CT has shifted the gap off zero. Samples lie within ±2^23, so nothing here passes ±2^30.
/// </summary>
internal sealed class GapDetector
{
    /// <summary>A current that has had no gap for this long is not inrush.</summary>
    public const int FaultSteps = Cycle.Steps + 2;

    private const int BoxSteps = 4;
    private const int LullSteps = Cycle.QuarterSteps;
    private const int Old = 1 << 20;

    private readonly LimbCurrents _limbs;

    // Each limb's sum of its last four samples; and its sample four steps ago, with that sum four and eight steps ago.
    private readonly int[] _boxes = new int[3];
    private readonly int[] _oldSamples = new int[3 * BoxSteps];
    private readonly int[] _middleBoxes = new int[3 * BoxSteps];
    private readonly int[] _oldBoxes = new int[3 * BoxSteps];
    private readonly int[] _slopes = new int[3];
    private readonly int[] _curvatures = new int[3];
    private readonly int[] _limbSteps = new int[3];
    private readonly int[] _lullSteps = new int[3];

    private int _slot;
    private int _commonSteps;

    public GapDetector(LimbCurrents limbs)
    {
        _limbs = limbs;
    }

    /// <summary>
    /// Steps for which one limb has had no gap of its own, and the three phases, less their zero sequence, none in common. Either
    /// alone can mislead: separate cores need not rest together, and zero-sequence load fills a limb's gaps.
    /// </summary>
    public int GapFreeSteps { get; private set; }

    /// <summary>The limbs for which that has lasted <see cref="FaultSteps"/>, and whose current has had both signs.</summary>
    public int GapFreeLimbs { get; private set; }

    /// <summary>In the last quarter cycle the limb has moved less than any sine wave with its peak would.</summary>
    public bool HadLull(int limb) => _lullSteps[limb] > 0;

    public void Forget()
    {
        _slot = 0;
        _commonSteps = 0;
        GapFreeSteps = 0;
        GapFreeLimbs = Phases.None;
        for (int place = 0; place < 3 * BoxSteps; place++)
        {
            _oldSamples[place] = 0;
            _middleBoxes[place] = 0;
            _oldBoxes[place] = 0;
            _boxes[place % 3] = 0;
            _limbSteps[place % 3] = 0;
            _lullSteps[place % 3] = 0;
        }
    }

    /// <summary>A sine wave no larger than <paramref name="mismatch"/> may be load, and does not fill a gap.</summary>
    public void Step(int mismatch)
    {
        Differentiate();
        int level = FixedMath.Max(mismatch, _limbs.LargestPeak / 5);

        // A crest that a CT or the converter has clipped is flat too, but is no gap.
        int crest = FixedMath.Max(_limbs.LargestPeak - (_limbs.LargestPeak >> 2), 2 * mismatch);
        int zeroSlope = (_slopes[0] + _slopes[1] + _slopes[2]) / 3;
        int zeroCurvature = (_curvatures[0] + _curvatures[1] + _curvatures[2]) / 3;
        bool anyMoves = false;
        int longest = 0;
        int gapFree = Phases.None;
        for (int limb = 0; limb < 3; limb++)
        {
            bool atCrest = FixedMath.Abs(_limbs.Sample(limb)) > crest;
            anyMoves = anyMoves || atCrest || Amplitude(_slopes[limb] - zeroSlope, _curvatures[limb] - zeroCurvature) > level;
            int amplitude = Amplitude(_slopes[limb], _curvatures[limb]);
            _lullSteps[limb] = 3 * amplitude < _limbs.Peak(limb) ? LullSteps : FixedMath.Max(_lullSteps[limb] - 1, 0);
            int steps = atCrest || amplitude > level ? FixedMath.Min(_limbSteps[limb] + 1, Old) : 0;
            _limbSteps[limb] = steps;
            longest = FixedMath.Max(longest, steps);
            gapFree |= steps >= FaultSteps && HasReversed(limb) ? 1 << limb : 0;
        }

        _commonSteps = anyMoves ? FixedMath.Min(_commonSteps + 1, Old) : 0;
        GapFreeSteps = FixedMath.Min(_commonSteps, longest);
        GapFreeLimbs = _commonSteps >= FaultSteps ? gapFree : Phases.None;
    }

    // A slow recorder smears a short gap away, but even a fully offset fault current crosses zero within its first cycle.
    private bool HasReversed(int limb) => 25 * _limbs.LesserPeak(limb) > _limbs.Peak(limb);

    private static int Amplitude(int slope, int curvature)
    {
        int sine = FixedMath.Abs(slope);
        int cosine = FixedMath.Abs(curvature);
        return sine > cosine ? sine + (cosine >> 2) : cosine + (sine >> 2);
    }

    // The first and second differences of three successive sums. For a sine wave of amplitude 1 they peak at 2.46 and 0.39.
    private void Differentiate()
    {
        _slot = (_slot + 1) & (BoxSteps - 1);
        for (int limb = 0; limb < 3; limb++)
        {
            int place = (3 * _slot) + limb;
            int sample = _limbs.Sample(limb);
            int box = _boxes[limb] + sample - _oldSamples[place];
            int middle = _middleBoxes[place];
            int old = _oldBoxes[place];
            _boxes[limb] = box;
            _oldSamples[place] = sample;
            _middleBoxes[place] = box;
            _oldBoxes[place] = middle;
            _slopes[limb] = ((box - old) * 13) >> 5;
            _curvatures[limb] = ((box - (2 * middle) + old) * 5) >> 1;
        }
    }
}
