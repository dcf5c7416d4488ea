using Relay.Locate.Signals;

namespace Relay.Locate;

/// <summary>The first wave at one end: the signal it was timed in, its front, and how well that is known.</summary>
internal sealed record Arrival(EndSignals End, WaveSignal Timed, Mode Mode, StepTrace Trace, Front Front)
{
    private const double LongestBridgedGapUs = 4;

    public double TimeUs => Front.TimeUs;

    public double SignalToNoise => Front.Size / Trace.Noise;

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

    /// <summary>The current's later fronts and its first one, through the same filter; null where it shows no first one.</summary>
    public (StepTrace Trace, Front First)? CurrentFronts(StepFilter filter, double spanUs)
    {
        StepTrace? trace = End.CurrentWave?.Trace(Mode, filter, spanUs).LessRunningMedian();
        double slackUs = filter.PulseUs + Math.Min(Front.RiseUs, 10);
        return trace?.FirstFront(TimeUs - slackUs, TimeUs + slackUs, 0.5) is { } first ? (trace, first) : null;
    }

    private int IndexAt(double afterUs) => Timed.Signal.IndexAt(TimeUs + afterUs);
}
