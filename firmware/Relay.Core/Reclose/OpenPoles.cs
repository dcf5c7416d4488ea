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

    // By then the pole monitor has had its turn.
    private const int EarliestUs = 25_000;

    // A blown fuse on a line that has long been unloaded must not pass for an open pole.
    private const int LatestUs = 200_000;

    private readonly FrontEnd _front;
    private readonly PoleMonitor _poles;

    private int _without;
    private int _withoutUs;

    public OpenPoles(FrontEnd front, PoleMonitor poles)
    {
        _front = front;
        _poles = poles;
    }

    public int Open { get; private set; }

    /// <summary>How long one pole alone has been open; 0 unless that is so.</summary>
    public int SingleUs { get; private set; }

    public void Clear()
    {
        _without = Phases.None;
        _withoutUs = 0;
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
        if (_poles.Open == Phases.None && _withoutUs >= EarliestUs && _withoutUs < LatestUs && HasLostVoltage())
        {
            _poles.PresumeOpen(Phases.NumberOf(_without), RecloseElement.DeadPhase);
        }

        // A light current takes a cycle longer than a heavy one to be called stopped.
        int open = _poles.Open;
        int beganUs = Open == Phases.None && _withoutUs < 2 * EarliestUs ? FixedMath.Min(_withoutUs, EarliestUs) : 0;
        SingleUs = !Phases.IsSingle(open) ? 0 : open == Open ? FixedMath.Elapse(SingleUs, _front.StepUs) : beganUs;
        Open = open;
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
