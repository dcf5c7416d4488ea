using Relay.Locate.Signals;

namespace Relay.Locate.Checks;

/// <summary>
/// The stretch of line that the ground mode allows. It travels slower than the aerial modes, so its lag at each end grows with
/// the distance from the fault. The ratio of the two lags needs neither a common clock nor the mode's velocity.
/// </summary>
internal sealed record GroundMode(double FromKm, double ToKm)
{
    // The ground mode's extra travel time, as a share of the aerial one: 0.95 to 0.5 of the speed of light.
    private const double LeastLag = 0.04;
    private const double MostLag = 1;
    private const double LeastStrength = 0.1;
    private const double MarginShare = 0.003;
    private const double SharpUs = 5;

    public bool Holds(double km) => km >= FromKm && km <= ToKm;

    /// <summary>Null unless both ends show one clean ground front, well after the aerial one.</summary>
    public static GroundMode? Measure(WavePair waves, WaveLine line) => line.Sections.Count > 1
        ? null
        : Measure(waves, line, waves.EchoFilter.AtLeast(4)) ?? Measure(waves, line, waves.EchoFilter.AtLeast(16));

    private static GroundMode? Measure(WavePair waves, WaveLine line, StepFilter filter)
    {
        if (Lag(waves.A, filter, line) is not { } atA || Lag(waves.B, filter, line) is not { } atB
            || atA.Sign != atB.Sign || (atA.TimeUs + atB.TimeUs) / line.TravelUs is < LeastLag or > MostLag)
        {
            return null;
        }

        // Earth losses round the front, and then the lag is no longer in proportion to the distance.
        double roundingUs = Math.Max(0, Math.Max(atA.RiseUs, atB.RiseUs) - waves.RiseUs);
        double[] powers = roundingUs < SharpUs && filter.WindowUs <= SharpUs ? [1] : [0.5, 1.25];
        double slackUs = Math.Min(0.9 * Math.Min(atA.TimeUs, atB.TimeUs), waves.UncertaintyUs + (roundingUs / 2));
        double[] shares =
        [
            .. powers.SelectMany(
                _ => new[] { -slackUs, slackUs },
                (power, slack) => 1 / (1 + Math.Pow((atB.TimeUs - slack) / (atA.TimeUs + slack), power))),
        ];
        return new GroundMode(
            Math.Max(0, shares.Min() - MarginShare) * line.LengthKm, Math.Min(1, shares.Max() + MarginShare) * line.LengthKm);
    }

    /// <summary>The first ground front, timed from the aerial one.</summary>
    private static Front? Lag(Arrival arrival, StepFilter filter, WaveLine line)
    {
        double spanUs = MostLag * line.TravelUs;
        if (arrival.IsClipped || arrival.End.CurrentWave is not { } current || arrival.Fronts(filter, 0) is not var (_, aerial))
        {
            return null;
        }

        // Unequal CTs and an untransposed line leak aerial fronts into this mode: then the two thresholds disagree.
        StepTrace trace = current.Trace(Mode.Ground, filter, spanUs);
        double fromUs = aerial.TimeUs - filter.PulseUs;
        Front? first = trace.FirstFront(fromUs, fromUs + spanUs, 0.15);
        return first is not null && first == trace.FirstFront(fromUs, fromUs + spanUs, 0.4)
            && first.Size >= Math.Max(LeastStrength * aerial.Size, 2 * StepTrace.NoiseMultiple * trace.Noise)
            && first.TimeUs - aerial.TimeUs >= 2 * filter.PulseUs
            ? first with { TimeUs = first.TimeUs - aerial.TimeUs }
            : null;
    }
}
