using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Says whether the fault on an open phase is permanent, arcing or gone. Any verdict can be revised. A quiet dd5 alone is never
/// an extinction, since a permanent fault is quiet too: the voltage must also show a free conductor.
/// </summary>
internal sealed class ArcWatch
{
    // Until then, the line's modes can beat together and pass for an arc.
    private const int RingingUs = 50_000;

    // The pole is seen open some 13 ms late, so the first verdict falls about 90 ms after the current stopped.
    private const int VerdictUs = 74_000;

    // After an arc, a permanent verdict needs this many half cycles of calm. After a lesser stir it needs twice
    // the stir's length.
    private const int MostDoubt = 22;

    // By now the extinction's own swing has passed.
    private const int SettledUs = 50_000;

    // Time enough for the slowest proof, the beat.
    private const int ProofUs = 150_000;

    // A system's own harmonics couple this much into a free conductor, so below it no fall is asked for.
    private const int Background = (12 << RecloseSignal.IndexShift) / 10_000;
    private const int LoudestQuiet = (4 << RecloseSignal.IndexShift) / 1000;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly OpenPhase _open;

    private int _arcThreshold;
    private int _phase;
    private int _watchedUs;
    private int _deadUs;
    private int _sinceProofUs;
    private int _doubt;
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
        _open = new OpenPhase(raw, front, loop, journal);
    }

    public bool IsPermanent { get; private set; }

    /// <summary>A permanent verdict may yet be wrong, because direct current keeps an arc quiet.</summary>
    public bool MayHideArc => _open.Offset.IsDraining;

    public bool IsOut { get; private set; }

    /// <summary>The unbroken time for which <see cref="IsOut"/> has held.</summary>
    public int QuietUs { get; private set; }

    /// <summary>The last cycles' voltage is one that no faulted conductor could have.</summary>
    public bool IsProvedFree => _proofs >= 2;

    private int QuietThreshold =>
        FixedMath.Max(FixedMath.Max(_arcThreshold, Background), FixedMath.Min(_arcLevel / 5, LoudestQuiet));

    private int RestrikeThreshold => FixedMath.Max(3 * _arcThreshold, 4 * _quietLevel);

    public void Configure(int[] parameters)
    {
        _arcThreshold = parameters[RecloseParameter.ArcThreshold];
        _open.Configure(parameters);
        Begin(0, 0);
    }

    /// <summary>Starts on a pole that was seen to open <paramref name="openUs"/> ago.</summary>
    public void Begin(int phase, int openUs)
    {
        _phase = phase;
        _open.Choose(phase);
        _isTransient = false;
        _hasAlarmed = false;
        IsPermanent = false;
        Forget();
        _watchedUs = FixedMath.Min(openUs, RingingUs / 2);
        _deadUs = _watchedUs;
    }

    /// <summary>Drops all that was measured, as at a break in the waveform.</summary>
    public void Forget()
    {
        _open.Restart();
        _watchedUs = 0;
        _deadUs = 0;
        _sinceProofUs = 0;
        _doubt = 0;
        _arcLevel = 0;
        _quietLevel = 0;
        _halfCyclesToRestrike = 0;
        _hasBeenOut = false;
        Withdraw();
        for (int signal = RecloseSignal.Index; signal <= RecloseSignal.Last; signal++)
        {
            _journal.Show(signal, 0);
        }
    }

    public void Step()
    {
        _watchedUs = FixedMath.Elapse(_watchedUs, _front.StepUs);
        _deadUs = _open.Angle.LooksLive ? 0 : FixedMath.Elapse(_deadUs, _front.StepUs);
        _sinceProofUs = FixedMath.Elapse(_sinceProofUs, _front.StepUs);
        QuietUs = IsOut ? FixedMath.Elapse(QuietUs, _front.StepUs) : 0;
        bool endsHalfCycle = _open.Step(!IsOut);
        if (IsOut && (_open.Index.Value > RestrikeThreshold || (QuietUs > SettledUs && _open.Breakaway.IsSwinging)))
        {
            // The far end's reclosure looks the same at first, so the report waits.
            Withdraw();
            _open.Breakaway.HoldOff();
            _halfCyclesToRestrike = 3;
        }
        else if (!IsOut && _open.Breakaway.Operates && _open.Angle.HasReference && !_open.Angle.LooksLive)
        {
            DeclareOut(RecloseElement.Breakaway);
        }

        if (endsHalfCycle)
        {
            JudgeExtinction();
            ReportRestrike(_halfCyclesToRestrike == 1);
            ReportLive();
            JudgeFault();
            _journal.Show(RecloseSignal.ArcThreshold, _arcThreshold);
            _journal.Show(RecloseSignal.QuietThreshold, IsOut ? RestrikeThreshold : QuietThreshold);
            _journal.Show(RecloseSignal.QuietUs, QuietUs);
        }
    }

    // The element that shows the conductor to be free, or 0.
    private int FindProof()
    {
        if (!_open.Angle.HasReference || !_open.Breakaway.AreOthersSteady || _open.Level.Upper >= QuietThreshold
            || _open.IsDistorted)
        {
            return 0;
        }

        if (_open.IsLive)
        {
            // The far end has reclosed first, and the line holds.
            return _hasBeenOut ? RecloseElement.OpenPhaseLive : 0;
        }

        // A long, thin arc lets the voltage creep up towards that of a free conductor, so it must also be steady.
        return _open.Angle.LooksFree && _open.Beat.IsSteady ? RecloseElement.RecoveryAngle
            : _open.Beat.IsProved ? RecloseElement.RecoveryBeat
            : _open.Offset.IsProved ? RecloseElement.RecoveryOffset
            : 0;
    }

    private void JudgeExtinction()
    {
        int proof = FindProof();
        _proofs = proof == 0 ? 0 : FixedMath.Min(_proofs + 1, 2);
        _sinceProofUs = proof == 0 ? _sinceProofUs : 0;
        if (IsOut)
        {
            _quietLevel = FixedMath.Min(_quietLevel, _open.Level.Mean);
            if (_sinceProofUs > ProofUs)
            {
                Withdraw();
            }
        }
        else if (IsProvedFree && (proof != RecloseElement.RecoveryBeat || _open.IsStillRinging()))
        {
            DeclareOut(proof);
        }
    }

    private void JudgeFault()
    {
        bool isLoud = _open.Level.Mean > _arcThreshold;
        if (IsOut)
        {
            _doubt = MostDoubt;
        }
        else if (_deadUs >= RingingUs && ((isLoud && _open.Level.IsSustained) || (_open.IsDistorted && _open.Third.IsSustained)))
        {
            _arcLevel = FixedMath.Max(_open.Level.Mean, _arcLevel - (_arcLevel / 8));
            CallTransient(RecloseElement.ArcIndex);
        }
        else if (_deadUs >= VerdictUs)
        {
            JudgeWithoutArc((isLoud && !_open.Level.IsDying) || (_open.IsDistorted && !_open.Third.IsDying));
        }
    }

    private void JudgeWithoutArc(bool isStirring)
    {
        bool looksEarthed = _open.Angle.LooksEarthed && _open.Angle.HasReference;
        if (looksEarthed && _open.Offset.LooksLikeArc && !IsPermanent)
        {
            CallTransient(RecloseElement.QuietArc);
        }
        else if (isStirring || _open.Beat.IsPossible || _open.Angle.LooksFree)
        {
            _doubt = FixedMath.Min(_doubt + 2, MostDoubt);
        }
        else if (_doubt > 2)
        {
            _doubt--;
        }
        else if (looksEarthed && !IsPermanent)
        {
            IsPermanent = true;
            _isTransient = false;
            Report(EventKind.FaultPermanent, RecloseElement.ArcIndex);
        }
    }

    private void ReportLive()
    {
        if (_watchedUs >= VerdictUs && _open.IsLive && !_hasAlarmed && !_hasBeenOut)
        {
            _hasAlarmed = true;
            Report(EventKind.Alarm, RecloseElement.OpenPhaseLive);
        }
    }

    private void ReportRestrike(bool isDue)
    {
        if (isDue && !_open.Angle.LooksLive)
        {
            Report(EventKind.FaultTransient, RecloseElement.Restrike);
        }

        _halfCyclesToRestrike = isDue ? 0 : FixedMath.Max(_halfCyclesToRestrike - 1, 0);
    }

    private void CallTransient(int element)
    {
        _doubt = MostDoubt;
        if (!_isTransient)
        {
            _isTransient = true;
            IsPermanent = false;
            Report(EventKind.FaultTransient, element);
        }
    }

    private void DeclareOut(int element)
    {
        ReportRestrike(_halfCyclesToRestrike > 0);
        CallTransient(element);
        IsOut = true;
        _hasBeenOut = true;
        _sinceProofUs = 0;
        _quietLevel = FixedMath.Max(_open.Level.Mean, _open.Index.Held);
        Report(EventKind.ArcExtinct, element);
    }

    private void Withdraw()
    {
        IsOut = false;
        QuietUs = 0;
        _proofs = 0;
    }

    private void Report(EventKind kind, int element) => _journal.Raise(kind, 1 << _phase, element);
}
