using Relay.Locate.Signals;

namespace Relay.Locate;

/// <summary>The first waves at both ends, timed in the same aerial mode through the same filter.</summary>
/// <param name="Likeness">The cosine of the angle between the two waves in the αβ plane: ±1 when on the same phases.</param>
/// <param name="DoubtUs">How far the delay moves with the choice of which front is first.</param>
internal sealed record WavePair(Arrival A, Arrival B, double Likeness, double DoubtUs)
{
    private const double AmpleSignalToNoise = 15;
    private const double LeastSignalToNoise = 6;
    private const double VoltageAdvantage = 3;
    private const double ClockAllowanceUs = 0.2;
    private const double LongestCountedRiseUs = 8;

    // A real front takes a few microseconds to rise, so it grows as the window is doubled towards that.
    private const double RoundFrontUs = 4;
    private const double RoundFrontGrowth = 1.15;

    private static readonly double[] WindowsUs = [1, 2, 4, 8, 16];
    private static readonly double[] Shares = [0.2, 0.25, WaveSignal.FirstWaveShare, 0.35, 0.45];

    public IEnumerable<Arrival> Both => [A, B];

    public StepFilter Filter => A.Trace.Filter;

    /// <summary>The slower front's rise time. A ramp has none to speak of, so it is capped.</summary>
    public double RiseUs => Math.Min(LongestCountedRiseUs, Math.Max(A.Front.RiseUs, B.Front.RiseUs));

    /// <summary>A filter for later fronts, wide enough to smooth the ringing of the CT cables.</summary>
    public StepFilter EchoFilter => Filter.AtLeast(Math.Max(2, RiseUs));

    /// <summary>The likely bound on the delay's error: noise, sampling, front shape, clipping and two good GPS clocks.</summary>
    public double UncertaintyUs
    {
        get
        {
            double shapeUs = RiseUs * (A.IsClipped || B.IsClipped ? 0.6 : 0.3);
            double[] parts = [A.JitterUs, B.JitterUs, A.End.PeriodUs * 0.7, B.End.PeriodUs * 0.7, shapeUs, ClockAllowanceUs];
            return Math.Sqrt(parts.Sum(part => part * part)) + DoubtUs;
        }
    }

    public static WavePair Find(EndSignals endA, EndSignals endB)
    {
        double gapUs = Math.Max(endA.PeriodUs, endB.PeriodUs);
        StepFilter[] filters = [.. WindowsUs.Select(windowUs => new StepFilter(Math.Max(windowUs, gapUs), gapUs)).Distinct()];
        WaveSignal signalA = SignalToTime(endA, filters[0]);
        WaveSignal signalB = SignalToTime(endB, filters[0]);
        var stepA = FirstDirection(signalA, filters) ?? throw endA.TooWeak();
        var stepB = FirstDirection(signalB, filters) ?? throw endB.TooWeak();
        Mode mode = Mode.AerialModes.MaxBy(mode => Math.Abs(Along(mode, stepA)) + Math.Abs(Along(mode, stepB)))!;

        StepFilter filter = FilterToTime([signalA, signalB], mode, filters);
        Arrival[] arrivalsA = Candidates(endA, signalA, mode, filter);
        Arrival[] arrivalsB = Candidates(endB, signalB, mode, filter);

        // A forerunner near the threshold may count at one end only, so several thresholds vote and the median wins.
        (Arrival A, Arrival B)[] votes = [.. arrivalsA.Zip(arrivalsB).OrderBy(Lag)];
        (Arrival chosenA, Arrival chosenB) = votes[votes.Length / 2];
        double doubtUs = votes[1..^1].Max(vote => Math.Abs(Lag(vote) - Lag((chosenA, chosenB))));
        double likeness = (stepA.Alpha * stepB.Alpha) + (stepA.Beta * stepB.Beta);
        return new WavePair(Checked(chosenA), Checked(chosenB), likeness, doubtUs);
    }

    private static double Lag((Arrival A, Arrival B) pair) => pair.B.TimeUs - pair.A.TimeUs;

    private static double Along(Mode mode, (double Alpha, double Beta) step) =>
        (mode.AlphaWeight * step.Alpha) + (mode.BetaWeight * step.Beta);

    // CTs pass a front well and capacitive VTs badly, so the voltage is timed only where the current is poor.
    private static WaveSignal SignalToTime(EndSignals end, StepFilter filter)
    {
        double Quality(WaveSignal? signal) =>
            signal is null ? 0 : Math.Max(signal.SignalToNoise(Mode.Alpha, filter), signal.SignalToNoise(Mode.Beta, filter));

        double current = Quality(end.CurrentWave);
        double voltage = Quality(end.VoltageWave);
        bool isVoltageBetter = current < AmpleSignalToNoise && voltage > VoltageAdvantage * Math.Max(current, LeastSignalToNoise);
        return (isVoltageBetter ? end.VoltageWave : end.CurrentWave ?? end.VoltageWave) ?? throw end.TooWeak();
    }

    // The narrowest filter times best, provided that it takes in the whole of a front and lifts both clear of the noise.
    private static StepFilter FilterToTime(WaveSignal[] signals, Mode mode, StepFilter[] filters)
    {
        double Size(WaveSignal signal, StepFilter filter) => signal.FirstFront(signal.Trace(mode, filter))?.Size ?? 0;
        bool IsTooNarrow(StepFilter filter, int index) => filter.WindowUs < RoundFrontUs
            && signals.All(signal => Size(signal, filters[index + 1]) > RoundFrontGrowth * Size(signal, filter));

        return filters.SkipWhile(IsTooNarrow)
            .MaxBy(filter => Math.Min(AmpleSignalToNoise, signals.Min(signal => signal.SignalToNoise(mode, filter))));
    }

    private static (double Alpha, double Beta)? FirstDirection(WaveSignal signal, StepFilter[] filters)
    {
        foreach (StepFilter filter in filters.Where(filter => filter.WindowUs >= RoundFrontUs))
        {
            (double alpha, double beta) = signal.FirstStep(filter);
            double size = double.Hypot(alpha, beta);
            if (size > 0)
            {
                return (alpha / size, beta / size);
            }
        }

        return null;
    }

    private static Arrival[] Candidates(EndSignals end, WaveSignal signal, Mode mode, StepFilter filter)
    {
        StepTrace trace = signal.Trace(mode, filter);
        return Array.ConvertAll(
            Shares, share => new Arrival(end, signal, mode, trace, signal.FirstFront(trace, share) ?? throw end.TooWeak()));
    }

    private static Arrival Checked(Arrival arrival) =>
        arrival.SignalToNoise >= LeastSignalToNoise ? arrival : throw arrival.End.TooWeak();
}
