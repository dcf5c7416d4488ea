using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Remembers each phase's voltage and current over the last cycles. When a pole opens, their ratio during the fault bounds the
/// line's impedance up to the fault, with no line settings. Fault resistance and CT saturation only widen the bound.
/// It also integrates each voltage since the disturbance began, which is the flux trapped in any shunt reactor.
/// </summary>
internal sealed class FaultLoop
{
    /// <summary>No line's mutual impedance is more. It serves where a looser bound would only multiply noise.</summary>
    public const int LargestMutual = 30 * PerUnit.Percent;

    private const int HalfCycles = 6;

    // A line's mutual impedance is about 0.4 of its self impedance.
    private const int MutualShare = 60 * PerUnit.Percent;
    private const int LargestImpedance = 4 * PerUnit.One;

    private readonly FrontEnd _front;
    private readonly int[] _volts = new int[3 * HalfCycles];
    private readonly int[] _amps = new int[3 * HalfCycles];
    private readonly int[] _flux = new int[3];

    private int _newest;

    public FaultLoop(FrontEnd front)
    {
        _front = front;
    }

    public void Clear()
    {
        _newest = 0;
        for (int place = 0; place < 3 * HalfCycles; place++)
        {
            _volts[place] = 0;
            _amps[place] = 0;
            _flux[place / HalfCycles] = 0;
        }
    }

    public void Step(bool isDisturbed)
    {
        const int TicksApart = 8;
        int tick = _front.Tick % Cycle.HalfSteps;
        int phase = tick / TicksApart;
        if (phase < 3 && tick % TicksApart == 4)
        {
            _newest = phase == 0 ? (_newest + 1) % HalfCycles : _newest;
            _volts[(phase * HalfCycles) + _newest] = _front.Magnitude(Channel.Va + phase);
            _amps[(phase * HalfCycles) + _newest] = _front.Magnitude(Channel.Ia + phase);
            int kept = isDisturbed ? _flux[phase] : _flux[phase] / 2;
            _flux[phase] = FixedMath.Clamp(kept + _front.Mean(Channel.Va + phase), 2 * PerUnit.One);
        }
    }

    /// <summary>In per-unit volts times half cycles. A reactor's normal peak is 1/π.</summary>
    public int TrappedFlux(int phase) => _flux[phase];

    /// <summary>The most that the mutual impedance between the relay and the fault can be, in per unit.</summary>
    public int MutualImpedance(int phase)
    {
        int heaviest = phase * HalfCycles;
        for (int place = heaviest + 1; place < (phase + 1) * HalfCycles; place++)
        {
            heaviest = _amps[place] > _amps[heaviest] ? place : heaviest;
        }

        int impedance = _amps[heaviest] == 0 ? LargestImpedance : FixedMath.Ratio(_volts[heaviest], _amps[heaviest]);
        return FixedMath.Scale(FixedMath.Min(impedance, LargestImpedance), MutualShare);
    }
}
