using Relay.Core.Kernels;

namespace Relay.Core.Transformer;

/// <summary>
/// Watches each limb with a <see cref="ReversalDetector"/>, and believes only those that carry the most current.
/// </summary>
internal sealed class SaturatedFaultElement
{
    private readonly DifferentialCurrents _currents;
    private readonly LimbCurrents _limbs;
    private readonly ReversalDetector _a = new();
    private readonly ReversalDetector _b = new();
    private readonly ReversalDetector _c = new();

    private int _pickup;
    private int _leastPeak;
    private bool _isDue;

    public SaturatedFaultElement(DifferentialCurrents currents, LimbCurrents limbs)
    {
        _currents = currents;
        _limbs = limbs;
    }

    public bool SeesFault { get; private set; }

    /// <summary>A CT has saturated in this event.</summary>
    public bool HasCollapsed => _a.HasCollapsed || _b.HasCollapsed || _c.HasCollapsed;

    public void Configure(int[] parameters)
    {
        _pickup = parameters[TransformerParameter.Pickup];
        _leastPeak = parameters[TransformerParameter.Unrestrained] / 4;
        Forget();
    }

    public void Forget()
    {
        _isDue = false;
        SeesFault = false;
        _a.Forget();
        _b.Forget();
        _c.Forget();
    }

    public void Step(int eventSteps)
    {
        _isDue = !_isDue;
        if (_isDue)
        {
            return;
        }

        if (eventSteps == 0)
        {
            _a.Rest();
            _b.Rest();
            _c.Rest();
        }

        int peak = FixedMath.Max(_a.Peak, FixedMath.Max(_b.Peak, _c.Peak));

        // While one winding's CT is saturated, the other's load is all differential.
        int leastReversal = FixedMath.Max(peak / 24, _currents.LargestLowSide + _pickup + (6 * _currents.Noise));
        int leastFall = FixedMath.Max(peak / 10, _pickup + (6 * _currents.Noise));
        _a.Step(_limbs.Sample(0), leastFall, leastReversal);
        _b.Step(_limbs.Sample(1), leastFall, leastReversal);
        _c.Step(_limbs.Sample(2), leastFall, leastReversal);
        SeesFault = _leastPeak > 0 && peak > _leastPeak && !_limbs.IsZeroSequence
            && (IsFault(_a, peak) || IsFault(_b, peak) || IsFault(_c, peak));
    }

    // Beside a delta winding, the smallest line's inrush is the difference of two limbs', and does reverse.
    private static bool IsFault(ReversalDetector limb, int peak) => limb.HasReversed && 4 * limb.Peak > 3 * peak;
}
