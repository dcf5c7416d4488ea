using Relay.Locate.Signals;

namespace Relay.Locate.Checks;

/// <summary>The time from each end to the fault and back. Each is read on one clock, so the pair checks the two clocks.</summary>
internal sealed record RoundTrips(double AUs, double BUs, double Strength)
{
    public double TravelUs => (AUs + BUs) / 2;

    public double DelayUs => (BUs - AUs) / 2;

    public double Km(WaveLine line) => line.WithTravelTime(TravelUs).KmAt(AUs / 2);
}

/// <summary>
/// The waves that go back to the fault and return. A fault reflects a current wave with the same sign, and the two ends' round
/// trips add up to twice the line's travel time.
/// </summary>
internal sealed class Reflections
{
    private const double LeastStrength = 0.03;
    private const double StrongStrength = 0.1;
    private const double ShareOfStrongest = 0.3;
    private const double TravelTolerance = 0.02;

    // Sooner than this, a front may be the substation's own ringing.
    private const double RingingUs = 30;

    private readonly WaveLine _line;
    private readonly double _toleranceUs;
    private readonly Echo[] _echoesA;
    private readonly Echo[] _echoesB;

    public Reflections(WavePair waves, WaveLine line)
    {
        _line = line;
        _toleranceUs = waves.UncertaintyUs + (waves.EchoFilter.WindowUs / 4);
        _echoesA = Echoes(waves.A, waves.EchoFilter, [.. line.JointsUs()]);
        _echoesB = Echoes(waves.B, waves.EchoFilter, [.. line.JointsUs().Select(jointUs => line.TravelUs - jointUs)]);
    }

    /// <summary>The strongest pair of round trips that agrees with the delay between the ends.</summary>
    public RoundTrips? Confirming(double delayUs) =>
        Pairs(_echoesA, _echoesB).Where(pair => Math.Abs(pair.DelayUs - delayUs) <= _toleranceUs).MaxBy(pair => pair.Strength);

    /// <summary>The fault's place by each end's strongest reflection alone, where the two fit the line.</summary>
    public RoundTrips? Dominant() => Pairs(Strongest(_echoesA), Strongest(_echoesB)).FirstOrDefault();

    /// <summary>The dominant round trips, where they put the fault somewhere else than the delay does.</summary>
    public RoundTrips? Contradicting(double delayUs)
    {
        if (Dominant() is not { } pair)
        {
            return null;
        }

        // One stray front in the pair moves the delay and the travel time alike. And each end also sees the other's
        // reflection through the fault, which gives the delay's mirror image.
        double slackUs = 2 * (_toleranceUs + Math.Abs(pair.TravelUs - _line.TravelUs));
        return Math.Abs(Math.Abs(pair.DelayUs) - Math.Abs(delayUs)) > slackUs ? pair : null;
    }

    private static Echo[] Strongest(Echo[] echoes) =>
        [.. echoes.Where(echo => echo is { IsOfFirstWave: true, Strength: >= StrongStrength, AfterUs: >= RingingUs })
            .OrderByDescending(echo => echo.Strength).Take(1)];

    private IEnumerable<RoundTrips> Pairs(Echo[] echoesA, Echo[] echoesB) =>
        echoesA.SelectMany(_ => echoesB, (atA, atB) => new RoundTrips(atA.AfterUs, atB.AfterUs, atA.Strength * atB.Strength))
            .Where(pair => Math.Abs(pair.TravelUs - _line.TravelUs) <= (TravelTolerance * _line.TravelUs) + _toleranceUs);

    private Echo[] Echoes(Arrival arrival, StepFilter filter, double[] jointsUs)
    {
        double longestUs = (2 * _line.TravelUs * (1 + TravelTolerance)) + filter.PulseUs;
        if (arrival.CurrentFronts(filter, 2 * longestUs) is not var (trace, first))
        {
            return [];
        }

        IEnumerable<Echo> After(Front start)
        {
            Front[] fronts =
            [
                .. trace.Fronts(start.TimeUs + (1.5 * filter.PulseUs), start.TimeUs + longestUs, LeastStrength * first.Size * start.Sign)
                    .Where(front => front.TimeUs < start.TimeUs + RingingUs || !IsBackswing(trace, front))
                    .Where(front => !jointsUs.Any(jointUs => IsEchoOf(jointUs, front.TimeUs - start.TimeUs))),
            ];
            double least = ShareOfStrongest * fronts.Where(front => front.TimeUs > start.TimeUs + RingingUs)
                .Select(front => front.Size).DefaultIfEmpty().Max();
            return fronts.Where(front => front.Size >= least)
                .Select(front => new Echo(front.TimeUs - start.TimeUs, front.Size / first.Size, start == first));
        }

        // A bus that the line simply runs through reflects nothing. The first wave to come back from beyond it serves instead.
        Front? returning = trace.FirstFront(first.TimeUs + RingingUs, first.TimeUs + longestUs, 0.5);
        return [.. After(first), .. returning is null ? [] : After(returning)];
    }

    private static bool IsBackswing(StepTrace trace, Front front) =>
        trace.Between(front.TimeUs - RingingUs, front.TimeUs).Any(value => value / front.Height < -0.5);

    private bool IsEchoOf(double jointUs, double afterUs) =>
        Math.Abs((afterUs / 2) - jointUs) <= (TravelTolerance * jointUs) + _toleranceUs;

    private readonly record struct Echo(double AfterUs, double Strength, bool IsOfFirstWave);
}
