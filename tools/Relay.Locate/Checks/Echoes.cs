using Relay.Locate.Signals;

namespace Relay.Locate.Checks;

/// <summary>A time that may be one end's round trip to the fault.</summary>
/// <param name="AfterUs">From the wave that left the end to the front that it may have caused.</param>
/// <param name="Strength">That front's height over the first wave's.</param>
/// <param name="Share">The same, over the strength of the wave that left.</param>
/// <param name="IsRelaunched">Whether the wave that left was a later one, and not the first wave's own reflection.</param>
/// <param name="IsPassed">Whether the front was seen at the other end.</param>
internal readonly record struct Echo(double AfterUs, double Strength, double Share, bool IsRelaunched, bool IsPassed);

/// <summary>
/// Finds the fronts that follow when a wave leaves an end for the fault. The fault sends part of it back with the same sign of
/// current, and passes the rest to the other end, where it has the opposite sign. Both are one round trip behind the first wave.
/// </summary>
internal static class Echoes
{
    /// <summary>Sooner than this, a front may be the substation's own ringing.</summary>
    public const double RingingUs = 30;

    private const double LeastShare = 0.03;
    private const double ShareOfStrongest = 0.3;

    public static IEnumerable<Echo> Of(CurrentFronts near, CurrentFronts far, double longestUs)
    {
        // A bus that the line simply runs through reflects nothing. The first wave to come back from beyond it serves instead.
        Front? returning = near.Trace.FirstFront(near.First.TimeUs + RingingUs, near.First.TimeUs + longestUs, 0.5);
        foreach (Front launched in new[] { near.First, returning }.OfType<Front>())
        {
            foreach ((CurrentFronts seen, bool isPassed) in new[] { (near, false), (far, true) })
            {
                double startUs = seen.First.TimeUs + launched.TimeUs - near.First.TimeUs;
                double whole = launched.Height / near.First.Height * (isPassed ? -1 : 1);
                foreach (Front front in Prominent(seen, startUs, longestUs, whole))
                {
                    double strength = front.Size / seen.First.Size;
                    yield return new Echo(
                        front.TimeUs - startUs, strength, strength / Math.Abs(whole), launched != near.First, isPassed);
                }
            }
        }
    }

    /// <summary>
    /// The larger fronts after a time that could be part of a wave whose height, over the first wave's, is given.
    /// </summary>
    private static IEnumerable<Front> Prominent(CurrentFronts seen, double startUs, double longestUs, double whole)
    {
        bool IsClearOfRinging(Front front) => front.TimeUs > startUs + RingingUs;
        bool IsBackswing(Front front) =>
            seen.Trace.Between(front.TimeUs - RingingUs, front.TimeUs).Any(value => value / front.Height < -0.5);

        // A bus's capacitance makes the current overshoot and fall back, so soon after a wave only its own sign can be believed.
        Front[] fronts =
        [
            .. seen.Trace.Fronts(
                startUs + (1.5 * seen.Trace.Filter.PulseUs), startUs + longestUs, whole * LeastShare * seen.First.Height)
                .Where(front => IsClearOfRinging(front) ? !IsBackswing(front) : whole > 0),
        ];
        double least = ShareOfStrongest * fronts.Where(IsClearOfRinging).Select(front => front.Size).DefaultIfEmpty().Max();
        return fronts.Where(front => front.Size >= least);
    }
}
