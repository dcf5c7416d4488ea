using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Everything that is measured on the open phase's voltage: the quick quantities each step, the rest each half cycle.
/// </summary>
internal sealed class OpenPhase
{
    // Half of the shortest arc's third harmonic.
    private const int ArcThird = 2 * PerUnit.One / 1000;
    private const int LiveChange = 3 * PerUnit.Percent;

    private readonly FrontEnd _front;
    private readonly FaultLoop _loop;
    private readonly Journal _journal;
    private readonly ArcIndex _index;
    private readonly ArcLevel _level = new();
    private readonly ThirdHarmonic _third = new();
    private readonly ThirdHarmonic _healthyThird = new();
    private readonly Breakaway _breakaway;
    private readonly RecoveryAngle _angle;
    private readonly RecoveryBeat _beat;
    private readonly RingShape _ring;
    private readonly RecoveryOffset _offset = new();

    private int _phase;
    private int _mutualImpedance;
    private int _stepInHalfCycle;

    public OpenPhase(RawSamples raw, FrontEnd front, FaultLoop loop, Journal journal)
    {
        _front = front;
        _loop = loop;
        _journal = journal;
        _index = new ArcIndex(raw);
        _breakaway = new Breakaway(front);
        _angle = new RecoveryAngle(front);
        _beat = new RecoveryBeat(front);
        _ring = new RingShape(front);
    }

    public ArcIndex Index => _index;

    public ArcLevel Level => _level;

    public ThirdHarmonic Third => _third;

    public Breakaway Breakaway => _breakaway;

    public RecoveryAngle Angle => _angle;

    public RecoveryBeat Beat => _beat;

    public RecoveryOffset Offset => _offset;

    /// <summary>
    /// More third harmonic than the healthy phases can couple in, or a beat can leak in. It shows an arc too soft for dd5.
    /// </summary>
    public bool IsDistorted => _third.Size > ArcThird + (_healthyThird.Size / 3) + (_beat.Change / 5);

    /// <summary>The VTs are on the bus, or the far end is closed.</summary>
    public bool IsLive => _angle.LooksLive && _beat.Change < LiveChange;

    /// <summary>No restrike or contact has broken into the beat, even in the last milliseconds.</summary>
    public bool IsStillRinging() => _ring.IsUnbroken(_beat.Change, _level.Earlier);

    public void Configure(int[] parameters) => _index.Configure(parameters);

    /// <summary>Called as the pole opens, while the fault is still remembered.</summary>
    public void Choose(int phase)
    {
        _phase = phase;
        _mutualImpedance = _loop.MutualImpedance(phase);
    }

    public void Restart()
    {
        _index.Restart();
        _level.Restart();
        _third.Restart();
        _healthyThird.Restart();
        _breakaway.Restart(_phase, FixedMath.Min(_mutualImpedance, FaultLoop.LargestMutual));
        _angle.Restart(_phase, _mutualImpedance);
        _beat.Restart(_phase, FixedMath.Min(_mutualImpedance, FaultLoop.LargestMutual));
        _ring.Restart(_phase);
        _offset.Restart(_mutualImpedance);

        // A short first round puts one of the later ones just after the time for the verdict, at 50 Hz and at 60 Hz.
        _stepInHalfCycle = Cycle.QuarterSteps;
    }

    /// <summary>Returns whether a half cycle's results are fresh.</summary>
    public bool Step(bool mayBeArcing)
    {
        int channel = Channel.Va + _phase;
        int healthySum =
            _front.Stored(Channel.Va + Phases.Next(_phase), 0) + _front.Stored(Channel.Va + Phases.Previous(_phase), 0);
        _index.Step(channel);
        _ring.Step();
        _level.Add(_index.Value);
        _third.Add(_front.Stored(channel, 0), _front.Tick);
        _healthyThird.Add(healthySum, _front.Tick);
        _breakaway.Step(_index.Held, mayBeArcing ? _offset.ArcDirectVoltage : 0);
        _journal.Show(RecloseSignal.Index, _index.Value);
        _journal.Show(RecloseSignal.Breakaway, _breakaway.Swing);
        _journal.Show(RecloseSignal.BreakawayThreshold, _breakaway.Threshold);

        // The jobs are spaced so that no millisecond has two of them.
        _stepInHalfCycle++;
        switch (_stepInHalfCycle)
        {
            case Cycle.HalfSteps - 14:
                _beat.Judge();
                return false;
            case Cycle.HalfSteps - 7:
                _angle.RemoveInduced();
                return false;
            case Cycle.HalfSteps:
                EndHalfCycle();
                return true;
            default:
                return false;
        }
    }

    private void EndHalfCycle()
    {
        _stepInHalfCycle = 0;
        _angle.Judge();
        _offset.Judge(_front.Mean(Channel.Va + _phase), _loop.TrappedFlux(_phase));
        _third.EndHalfCycle();
        _healthyThird.EndHalfCycle();
        _level.EndHalfCycle();
        _journal.Show(RecloseSignal.IndexLevel, _level.Mean);
        _journal.Show(RecloseSignal.Recovery, _angle.Recovery);
        _journal.Show(RecloseSignal.RecoveryThreshold, _angle.Threshold);
        _journal.Show(RecloseSignal.Offset, _offset.Mean);
        _journal.Show(RecloseSignal.Beat, _beat.Change);
        _journal.Show(RecloseSignal.BeatThreshold, _beat.Threshold);
    }
}
