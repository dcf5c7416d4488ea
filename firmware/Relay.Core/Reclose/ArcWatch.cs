using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Watches the voltage of one open phase, and says whether its fault is permanent, arcing or gone. Any verdict can be revised.
/// A quiet dd5 alone is never an extinction, since a permanent fault is quiet too: the voltage must also show a free conductor.
/// </summary>
internal sealed class ArcWatch
{
    // The pole is seen open some 13 ms late, so the first verdict falls about 90 ms after the current stopped.
    private const int VerdictUs = 74_000;
    private const int RevisionUs = 200_000;

    // Until then, the line's modes can beat together and pass for an arc.
    private const int RingingUs = 50_000;

    // By now the extinction's own swing has passed.
    private const int SettledUs = 50_000;

    // Time enough for the slowest proof, the beat.
    private const int ProofUs = 130_000;

    // A system's own harmonics couple this much into a free conductor, so below it no fall is asked for.
    private const int Background = (12 << RecloseSignal.IndexShift) / 10_000;
    private const int LoudestQuiet = (4 << RecloseSignal.IndexShift) / 1000;

    // Half of the shortest arc's third harmonic.
    private const int ArcThird = 2 * PerUnit.One / 1000;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly FaultLoop _loop;
    private readonly ArcIndex _index;
    private readonly ThirdHarmonic _third = new();
    private readonly ThirdHarmonic _healthyThird = new();
    private readonly ArcLevel _level = new();
    private readonly Breakaway _breakaway;
    private readonly RecoveryAngle _angle;
    private readonly RecoveryBeat _beat;
    private readonly RecoveryOffset _offset = new();

    private int _arcThreshold;
    private int _phase;
    private int _mutualImpedance;
    private int _stepInHalfCycle;
    private int _watchedUs;
    private int _deadUs;
    private int _sinceProofUs;
    private int _sinceLifeUs;
    private int _arcLevel;
    private int _quietLevel;
    private int _proofs;
    private int _halfCyclesToRestrike;
    private bool _isTransient;
    private bool _hasBeenOut;
    private bool _hasAlarmed;

    public ArcWatch(RawSamples raw, FrontEnd front, FaultLoop loop, Journal journal)
    {
        _front = front;
        _journal = journal;
        _loop = loop;
        _index = new ArcIndex(raw);
        _breakaway = new Breakaway(front);
        _angle = new RecoveryAngle(front);
        _beat = new RecoveryBeat(front);
    }

    public bool IsPermanent { get; private set; }

    /// <summary>A permanent verdict may yet be wrong, because direct current keeps an arc quiet.</summary>
    public bool MayHideArc => _offset.IsDraining;

    public bool IsOut { get; private set; }

    /// <summary>The unbroken time for which <see cref="IsOut"/> has held.</summary>
    public int QuietUs { get; private set; }

    /// <summary>The last cycles' voltage is one that no faulted conductor could have.</summary>
    public bool IsProvedFree => _proofs >= 2;

    private int QuietThreshold => FixedMath.Max(
        FixedMath.Max(_arcThreshold, Background), FixedMath.Min(_arcLevel / 5, LoudestQuiet));

    private int RestrikeThreshold => FixedMath.Max(3 * _arcThreshold, 4 * _quietLevel);

    public void Configure(int[] parameters)
    {
        _arcThreshold = parameters[RecloseParameter.ArcThreshold];
        _index.Configure(parameters);
        Begin(0, 0);
    }

    public void Begin(int phase, int openUs)
    {
        _phase = phase;
        _mutualImpedance = _loop.MutualImpedance(phase);
        _isTransient = false;
        _hasBeenOut = false;
        _hasAlarmed = false;
        IsPermanent = false;
        Forget();
        _watchedUs = FixedMath.Min(openUs, RingingUs / 2);
        _deadUs = _watchedUs;
    }

    /// <summary>Drops all that was measured, as at a break in the waveform.</summary>
    public void Forget()
    {
        _index.Restart();
        _level.Restart();
        _third.Restart();
        _healthyThird.Restart();
        _breakaway.Restart(_phase, _mutualImpedance);
        _angle.Restart(_phase, _mutualImpedance);
        _beat.Restart(_phase, _mutualImpedance);
        _offset.Restart();
        _stepInHalfCycle = Cycle.QuarterSteps;
        _watchedUs = 0;
        _deadUs = 0;
        _sinceProofUs = 0;
        _sinceLifeUs = FixedMath.LongAgoUs;
        _arcLevel = 0;
        _quietLevel = 0;
        _halfCyclesToRestrike = 0;
        Withdraw();
        for (int signal = RecloseSignal.Index; signal <= RecloseSignal.Last; signal++)
        {
            _journal.Show(signal, 0);
        }
    }

    public void Step()
    {
        _watchedUs = FixedMath.Elapse(_watchedUs, _front.StepUs);
        _deadUs = _angle.LooksLive ? 0 : FixedMath.Elapse(_deadUs, _front.StepUs);
        _sinceProofUs = FixedMath.Elapse(_sinceProofUs, _front.StepUs);
        _sinceLifeUs = FixedMath.Elapse(_sinceLifeUs, _front.StepUs);
        QuietUs = IsOut ? FixedMath.Elapse(QuietUs, _front.StepUs) : 0;
        _index.Step(Channel.Va + _phase);
        _level.Add(_index.Value);
        _third.Add(_front.Stored(Channel.Va + _phase, 0), _front.Tick);
        _healthyThird.Add(
            _front.Stored(Channel.Va + Phases.Next(_phase), 0) + _front.Stored(Channel.Va + Phases.Previous(_phase), 0), _front.Tick);
        _breakaway.Step(_index.Held);
        if (IsOut && (_index.Value > RestrikeThreshold || (QuietUs > SettledUs && _breakaway.IsSwinging)))
        {
            // The far end's reclosure looks the same at first, so the report waits.
            Withdraw();
            _halfCyclesToRestrike = 3;
        }
        else if (!IsOut && _breakaway.Operates && _angle.HasReference && !_angle.LooksLive)
        {
            DeclareOut(RecloseElement.Breakaway);
        }

        DoHalfCycleWork();
        _journal.Show(RecloseSignal.Index, _index.Value);
        _journal.Show(RecloseSignal.Breakaway, _breakaway.Swing);
        _journal.Show(RecloseSignal.BreakawayThreshold, _breakaway.Threshold);
    }

    // The jobs are spaced so that no millisecond has two of the heavy ones.
    private void DoHalfCycleWork()
    {
        _stepInHalfCycle++;
        switch (_stepInHalfCycle)
        {
            case Cycle.HalfSteps - 14:
                _beat.Judge();
                break;
            case Cycle.HalfSteps - 7:
                _angle.RemoveInduced();
                break;
            case Cycle.HalfSteps:
                _stepInHalfCycle = 0;
                _angle.Judge();
                _offset.Judge(_front.Mean(Channel.Va + _phase), _loop.TrappedFlux(_phase));
                _third.EndHalfCycle();
                _healthyThird.EndHalfCycle();
                _level.EndHalfCycle();
                JudgeExtinction();
                JudgeFault();
                Show();
                break;
            default:
                break;
        }
    }

    private bool IsSteadilyLive() => _angle.LooksLive && _beat.Change < 3 * PerUnit.Percent;

    // A free conductor's third harmonic is only the system's own, and what leaks in from a beat.
    private bool IsDistorted() => _third.Size > ArcThird + (_healthyThird.Size / 3) + (_beat.Change / 5);

    // The element that shows the conductor to be free, or 0.
    private int FindProof()
    {
        if (!_angle.HasReference)
        {
            return 0;
        }

        if (IsSteadilyLive())
        {
            // The far end has reclosed first, and the line holds.
            return _hasBeenOut ? RecloseElement.OpenPhaseLive : 0;
        }

        // A long, thin arc lets the voltage creep up towards that of a free conductor.
        return _angle.Recovery > RecoveryAngle.Threshold && _beat.IsSteady ? RecloseElement.RecoveryAngle
            : _beat.IsProved ? RecloseElement.RecoveryBeat
            : _offset.IsProved ? RecloseElement.RecoveryOffset
            : 0;
    }

    private void JudgeExtinction()
    {
        int proof = _level.Upper < QuietThreshold && !IsDistorted() ? FindProof() : 0;
        _proofs = proof == 0 ? 0 : FixedMath.Min(_proofs + 1, 2);
        _sinceProofUs = proof == 0 ? _sinceProofUs : 0;
        if (IsOut)
        {
            _quietLevel = FixedMath.Min(_quietLevel, _level.Level);
            if (_sinceProofUs > ProofUs)
            {
                Withdraw();
            }
        }
        else if (IsProvedFree)
        {
            DeclareOut(proof);
        }
    }

    private void JudgeFault()
    {
        bool isLoud = _level.Level > _arcThreshold;
        bool isArcing = isLoud && _level.IsSustained && !_angle.LooksLive;
        _arcLevel = isArcing ? FixedMath.Max(_level.Level, _arcLevel - (_arcLevel / 8)) : _arcLevel;
        ReportRestrike();
        if (IsOut || (_deadUs >= RingingUs && (isArcing || (_third.IsSustained && IsDistorted()))))
        {
            CallTransient(RecloseElement.ArcIndex);
            return;
        }

        if (_watchedUs >= VerdictUs && IsSteadilyLive() && !_hasAlarmed && !_hasBeenOut)
        {
            _hasAlarmed = true;
            Report(EventKind.Alarm, RecloseElement.OpenPhaseLive);
        }

        if (_deadUs < VerdictUs)
        {
            return;
        }

        bool isUnsettled = (isLoud && !_level.IsDying) || (IsDistorted() && !_third.IsDying)
            || _beat.IsPossible || _angle.Recovery > RecoveryAngle.Threshold;
        if (_offset.LooksLikeArc && _angle.LooksEarthed && !IsPermanent)
        {
            CallTransient(RecloseElement.QuietArc);
        }
        else if (isUnsettled)
        {
            _sinceLifeUs = _isTransient ? 0 : _sinceLifeUs;
        }
        else if (!IsPermanent && _angle.LooksEarthed && _angle.HasReference && _sinceLifeUs > RevisionUs)
        {
            IsPermanent = true;
            _isTransient = false;
            Report(EventKind.FaultPermanent, RecloseElement.ArcIndex);
        }
    }

    private void ReportRestrike()
    {
        if (_halfCyclesToRestrike == 1 && !_angle.LooksLive)
        {
            _sinceLifeUs = 0;
            Report(EventKind.FaultTransient, RecloseElement.Restrike);
        }

        _halfCyclesToRestrike = FixedMath.Max(_halfCyclesToRestrike - 1, 0);
    }

    private void CallTransient(int element)
    {
        _sinceLifeUs = 0;
        if (!_isTransient)
        {
            _isTransient = true;
            IsPermanent = false;
            Report(EventKind.FaultTransient, element);
        }
    }

    private void DeclareOut(int element)
    {
        CallTransient(element);
        IsOut = true;
        _hasBeenOut = true;
        _sinceProofUs = 0;
        _halfCyclesToRestrike = 0;
        _quietLevel = FixedMath.Max(_level.Level, _index.Held);
        Report(EventKind.ArcExtinct, element);
    }

    private void Withdraw()
    {
        IsOut = false;
        QuietUs = 0;
        _proofs = 0;
    }

    private void Report(EventKind kind, int element) => _journal.Raise(kind, 1 << _phase, element);

    private void Show()
    {
        _journal.Show(RecloseSignal.IndexLevel, _level.Level);
        _journal.Show(RecloseSignal.ArcThreshold, _arcThreshold);
        _journal.Show(RecloseSignal.QuietThreshold, IsOut ? RestrikeThreshold : QuietThreshold);
        _journal.Show(RecloseSignal.Recovery, _angle.Recovery);
        _journal.Show(RecloseSignal.RecoveryThreshold, RecoveryAngle.Threshold);
        _journal.Show(RecloseSignal.Offset, _offset.Mean);
        _journal.Show(RecloseSignal.Beat, _beat.Change);
        _journal.Show(RecloseSignal.BeatThreshold, _beat.Threshold);
        _journal.Show(RecloseSignal.QuietUs, QuietUs);
    }
}
