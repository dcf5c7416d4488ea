using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Overcurrent;

/// <summary>
/// Non-directional overcurrent on the fundamental: 50/51 on the largest phase and 50N/51N on the phases' sum. Each is judged ten
/// times a cycle, on ticks of its own. It measures; a scheme trips.
/// </summary>
internal sealed class OvercurrentBackup
{
    private const int StepsPerRound = 8;
    private const int HarmonicStride = 5;

    // No transformer that a feeder can carry draws this much, and a CT that saturates here must not delay the trip.
    private const int UnrestrainedLevel = 16 * PerUnit.One;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly OvercurrentStages _phase = new();
    private readonly OvercurrentStages _earth = new();
    private readonly int[] _currents = new int[3];

    private int _inrushShare;
    private int _largestPhase;
    private int _phaseOperated;
    private int _earthOperated;

    public OvercurrentBackup(FrontEnd front, Journal journal)
    {
        _front = front;
        _journal = journal;
    }

    /// <summary>
    /// The <see cref="OvercurrentElement"/> whose time has run out, for as long as its current lasts; 0 for none.
    /// </summary>
    public int OperatedElement => _phaseOperated != OvercurrentElement.None ? _phaseOperated : _earthOperated;

    /// <summary>
    /// While a stage is picked up, the phases above a phase stage's setting, or else the one with most current.
    /// </summary>
    public int FaultedPhases { get; private set; }

    public bool IsPickedUp => PickedUpElement != OvercurrentElement.None;

    /// <summary>One of the stages that have picked up, or 0.</summary>
    public int PickedUpElement =>
        _phase.TimedPickedUp ? OvercurrentElement.PhaseTimed
        : _phase.InstantPickedUp ? OvercurrentElement.PhaseInstantaneous
        : _earth.TimedPickedUp ? OvercurrentElement.EarthTimed
        : _earth.InstantPickedUp ? OvercurrentElement.EarthInstantaneous
        : OvercurrentElement.None;

    public bool EarthIsPickedUp => _earth.TimedPickedUp || _earth.InstantPickedUp;

    public void Configure(int[] parameters)
    {
        _phase.Configure(parameters, OvercurrentParameter.PhaseGroup);
        _earth.Configure(parameters, OvercurrentParameter.EarthGroup);
        _inrushShare = parameters[OvercurrentParameter.InrushShare];
        Forget();
    }

    /// <summary>Call on every step. <paramref name="blockResidual"/> resets the earth stages, as while a pole is open.</summary>
    public void Step(bool blockResidual)
    {
        if (!_front.IsReady)
        {
            Forget();
            return;
        }

        if (blockResidual)
        {
            _earth.Clear();
            _earthOperated = OvercurrentElement.None;
        }

        int turn = _front.Tick & (StepsPerRound - 1);
        if (turn == 0)
        {
            MeasurePhases();
        }
        else if (turn == 1)
        {
            JudgePhases();
        }
        else if (turn == 4 && !blockResidual)
        {
            JudgeEarth();
        }
    }

    // A round's length from the frequency, since eight times one step's whole microseconds would be 0.3 % out.
    private int RoundUs() => 1_000_000_000 / (Cycle.Steps / StepsPerRound) / _front.FrequencyMilliHz;

    private void Forget()
    {
        _phase.Clear();
        _earth.Clear();
        _phaseOperated = OvercurrentElement.None;
        _earthOperated = OvercurrentElement.None;
        _largestPhase = 0;
        FaultedPhases = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            _currents[phase] = 0;
        }
    }

    private void MeasurePhases()
    {
        _largestPhase = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            _currents[phase] = _front.Magnitude(Channel.Ia + phase);
            _largestPhase = _currents[phase] > _currents[_largestPhase] ? phase : _largestPhase;
        }
    }

    private void JudgePhases()
    {
        int current = _currents[_largestPhase];
        _phase.Run(current, RoundUs());
        FaultedPhases = 1 << _largestPhase;
        if (_phase.InstantPickedUp || _phase.TimedPickedUp)
        {
            for (int phase = 0; phase < 3; phase++)
            {
                FaultedPhases |= _phase.Sustains(_currents[phase]) ? 1 << phase : 0;
            }
        }

        // 51 is never restrained, so something always clears a fault whose current looks like inrush.
        bool instant = _phase.InstantIsDue
            && (_phaseOperated != OvercurrentElement.None || !IsInrush(1 << _largestPhase, current));
        _phaseOperated = instant ? OvercurrentElement.PhaseInstantaneous
            : _phase.TimedIsDue ? OvercurrentElement.PhaseTimed
            : OvercurrentElement.None;
        _journal.Show(OvercurrentSignal.PhaseCurrent, current);
        _journal.Show(OvercurrentSignal.PhaseProgress, _phase.Progress);
    }

    private void JudgeEarth()
    {
        int current = FixedMath.Magnitude(
            _front.Real(Channel.Ia) + _front.Real(Channel.Ib) + _front.Real(Channel.Ic),
            _front.Imaginary(Channel.Ia) + _front.Imaginary(Channel.Ib) + _front.Imaginary(Channel.Ic));
        _earth.Run(current, RoundUs());
        bool due = _earth.InstantIsDue || _earth.TimedIsDue;
        bool operates = due && (_earthOperated != OvercurrentElement.None || !IsInrush(Phases.All, current));
        _earthOperated = !operates ? OvercurrentElement.None
            : _earth.InstantIsDue ? OvercurrentElement.EarthInstantaneous
            : OvercurrentElement.EarthTimed;
        _journal.Show(OvercurrentSignal.EarthCurrent, current);
        _journal.Show(OvercurrentSignal.EarthProgress, _earth.Progress);
    }

    // The second harmonic of some phases' sum, from 16 samples of the last cycle. It is needed only once a stage is due.
    private bool IsInrush(int phases, int fundamental)
    {
        if (_inrushShare == 0 || fundamental > UnrestrainedLevel)
        {
            return false;
        }

        long real = 0;
        long imaginary = 0;
        for (int ago = 0; ago < Cycle.HalfSteps; ago += HarmonicStride)
        {
            int even = 0;
            for (int phase = 0; phase < 3; phase++)
            {
                if (Phases.Has(phases, phase))
                {
                    even += _front.Stored(Channel.Ia + phase, ago) + _front.Stored(Channel.Ia + phase, ago + Cycle.HalfSteps);
                }
            }

            real += (long)even * Cycle.Cosine(2 * ago);
            imaginary += (long)even * Cycle.Sine(2 * ago);
        }

        int second =
            HarmonicStride * FixedMath.Magnitude((int)(real >> Cycle.WeightShift), (int)(imaginary >> Cycle.WeightShift));
        return second > FixedMath.Scale(fundamental, _inrushShare);
    }
}
