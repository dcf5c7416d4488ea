using Relay.Locate.Signals;

namespace Relay.Locate;

/// <summary>The steps in one end's current, and the first of them.</summary>
internal sealed record CurrentFronts(StepTrace Trace, Front First);

/// <summary>The first wave at one end: the signal it was timed in, its front, and how well that is known.</summary>
internal sealed record Arrival(EndSignals End, WaveSignal Timed, Mode Mode, StepTrace Trace, Front Front)
{
    private const double LongestBridgedGapUs = 4;

    public double TimeUs => Front.TimeUs;

    public double SignalToNoise => Front.Size / Trace.Noise;

    public double SlopePerUs => Front.Size / Trace.Filter.PulseUs;

    public bool IsTimedOnVoltage => Timed != End.CurrentWave;

    public bool IsClipped => Timed.Signal.Samples.IsClipped(IndexAt(-Front.FlankUs - 5), IndexAt(Front.RiseUs + 10));

    /// <summary>Three standard deviations of what the noise does to the time.</summary>
    public double JitterUs => 3 * Front.FlankUs / SignalToNoise;

    public FirstWave Summary => new(TimeUs, Front.Height, Timed.Signal.Unit, SignalToNoise);

    /// <summary>The sign of the current wave, or null where it is lost in the noise.</summary>
    public int? CurrentSign()
    {
        if (!IsTimedOnVoltage)
        {
            return Front.Sign;
        }

        StepFilter filter = Trace.Filter.AtLeast(8);
        StepTrace current = filter.Apply(End.Current, Mode, Trace.StartUs, TimeUs + filter.PulseUs).LessQuietLevel(TimeUs - 2, 0);
        return current.FirstFront(TimeUs - filter.PulseUs, TimeUs + filter.PulseUs, 0.5)?.Sign;
    }

    /// <summary>Whether samples are missing at the front, or enough of them before it to hide an earlier one.</summary>
    public bool HasGap(double lookBackUs) =>
        Timed.Signal.Samples.LongestGap(IndexAt(-Trace.Filter.PulseUs), IndexAt(Trace.Filter.PulseUs)) > 0
        || Timed.Signal.Samples.LongestGap(IndexAt(-lookBackUs), IndexAt(0)) * End.PeriodUs > LongestBridgedGapUs;

    /// <summary>
    /// Whether the signal was already disturbed, so that this may be a reflection of a first wave that was missed.
    /// </summary>
    public bool HasForerunner(double lookBackUs)
    {
        const double ClearanceUs = 60;
        StepFilter filter = Trace.Filter.AtLeast(16);
        double[] before = filter.Apply(Timed.Signal, Mode, TimeUs - lookBackUs - ClearanceUs, TimeUs - ClearanceUs).Values;
        double height = Timed.Trace(Mode, filter).Largest(TimeUs - filter.PulseUs, TimeUs + filter.PulseUs);
        return before.Length > 0 && before.Max() - before.Min() > Math.Max(height, Front.Size);
    }

    /// <summary>The current's later fronts and its first one, through the same filter; null where it has no sharp one.</summary>
    public CurrentFronts? Fronts(StepFilter filter, double spanUs)
    {
        double slackUs = filter.PulseUs + Math.Min(Front.RiseUs, 10);
        Front? First(StepTrace trace) => trace.FirstFront(TimeUs - slackUs, TimeUs + slackUs, 0.5);
        if (End.CurrentWave?.Trace(Mode, filter, spanUs) is not { } whole || First(whole) is null or { IsRamp: true })
        {
            return null;
        }

        StepTrace levelled = whole.LessRunningMedian();
        return First(levelled) is { } first ? new CurrentFronts(levelled, first) : null;
    }

    private int IndexAt(double afterUs) => Timed.Signal.IndexAt(TimeUs + afterUs);
}
