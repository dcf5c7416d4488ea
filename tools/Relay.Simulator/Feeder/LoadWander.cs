namespace Relay.Simulator.Feeder;

/// <summary>
/// Makes loads wander by a few per cent, together and each on its own, by drawing a share of each one's last current.
/// </summary>
public sealed class LoadWander(IReadOnlyList<(Port Port, Signal Current)> loads, double deviation, Random random) : Component
{
    public const double MemoryS = 10;

    private readonly Wander _together = new(deviation, MemoryS, random);
    private readonly (Port Port, Signal Current, Wander Own)[] _loads =
        [.. loads.Select(load => (load.Port, load.Current, new Wander(deviation, MemoryS, random)))];

    protected internal override void BeginStep()
    {
        double timeS = Circuit.TimeS;
        double together = _together.At(timeS);
        foreach ((Port port, Signal current, Wander own) in _loads)
        {
            Circuit.Draw(port, (together + own.At(timeS)) * current.Value);
        }
    }
}
