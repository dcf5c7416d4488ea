using Relay.Core.Kernels;
using Relay.Core.Measurement;
using Relay.Core.Tripping;

namespace Relay.Core.Reclose;

/// <summary>
/// The open poles, and since when. A resistive fault can all but cancel a phase's load, so that no current is seen to stop when
/// its pole opens. Then the loss of its voltage shows it.
/// </summary>
internal sealed class OpenPoles
{
    private const int DeadVoltage = 40 * PerUnit.Percent;
    private const int LiveVoltage = 70 * PerUnit.Percent;
    private const int Unbalance = 15 * PerUnit.Percent;
    private const int BalancedUs = 60_000;

    // By then the pole monitor has had its turn.
    private const int EarliestUs = 25_000;

    // A blown fuse on a line that has long been unloaded must not pass for an open pole.
    private const int LatestUs = 200_000;

    private readonly FrontEnd _front;
    private readonly PoleMonitor _poles;
    private readonly Journal _journal;

    private int _without;
    private int _withoutUs;
    private int _inferred;
    private int _balancedUs;

    public OpenPoles(FrontEnd front, PoleMonitor poles, Journal journal)
    {
        _front = front;
        _poles = poles;
        _journal = journal;
    }

    public int Open { get; private set; }

    /// <summary>How long one pole alone has been open; 0 unless that is so.</summary>
    public int SingleUs { get; private set; }

    /// <summary>With one pole open, the other two carry currents of about one size, unless one of them is faulted too.</summary>
    public bool OthersShareTheLoad => _balancedUs >= BalancedUs;

    public void Clear()
    {
        _without = Phases.None;
        _withoutUs = 0;
        _balancedUs = 0;
        _inferred = Phases.None;
        Open = Phases.None;
        SingleUs = 0;
    }

    public bool IsDead(int phase) => IsBelow(phase, DeadVoltage);

    public void Step()
    {
        int lost = _poles.WithoutCurrent & ~_without;
        _withoutUs = !_front.IsReady ? FixedMath.LongAgoUs
            : lost != Phases.None ? 0
            : FixedMath.Elapse(_withoutUs, _front.StepUs);
        _without = _poles.WithoutCurrent;
        _inferred &= _without;
        if ((Open | _poles.Open) == Phases.None && _withoutUs >= EarliestUs && _withoutUs < LatestUs && HasLostVoltage())
        {
            _inferred = _without;
            _journal.Raise(EventKind.PoleOpen, _inferred, RecloseElement.DeadPhase);
        }

        // A light current takes a cycle longer than a heavy one to be called stopped.
        int open = _poles.Open | _inferred;
        int beganUs = Open == Phases.None && _withoutUs < 2 * EarliestUs ? FixedMath.Min(_withoutUs, EarliestUs) : 0;
        SingleUs = !Phases.IsSingle(open) ? 0 : open == Open ? FixedMath.Elapse(SingleUs, _front.StepUs) : beganUs;
        Open = open;
        bool isBalanced = Phases.IsSingle(open) && ((_front.Tick & 7) != 0 || AreOthersBalanced());
        _balancedUs = isBalanced ? FixedMath.Elapse(_balancedUs, _front.StepUs) : 0;
    }

    private bool AreOthersBalanced()
    {
        int phase = Phases.NumberOf(Open);
        int next = _front.Magnitude(Channel.Ia + Phases.Next(phase));
        int previous = _front.Magnitude(Channel.Ia + Phases.Previous(phase));
        return FixedMath.Abs(next - previous) < Unbalance + (FixedMath.Min(next, previous) / 5);
    }

    private bool HasLostVoltage()
    {
        int phase = Phases.NumberOf(_without);
        return Phases.IsSingle(_without) && IsDead(phase)
            && !IsBelow(Phases.Next(phase), LiveVoltage) && !IsBelow(Phases.Previous(phase), LiveVoltage);
    }

    private bool IsBelow(int phase, int voltage) =>
        FixedMath.NormSquared(_front.Real(Channel.Va + phase), _front.Imaginary(Channel.Va + phase)) < (long)voltage * voltage;
}
