namespace Relay.Simulator;

/// <summary>
/// A three-pole circuit breaker. A command takes the mechanism's time, and each pole clears at its own current zero.
/// </summary>
public sealed class Breaker(Port[] from, Port[] to, bool closed = true) : Component
{
    public Switch[] Poles { get; } = [.. Port.Between(from, to).Select(port => new Switch(port, closed))];

    /// <summary>Positive from the first bus to the second.</summary>
    public Signal[] Currents => [.. Poles.Select(pole => pole.Current)];

    /// <summary>From a trip command until the pole can interrupt: the opening time and the least arcing time.</summary>
    public double OpeningS { get; set; } = 0.030;

    public double ClosingS { get; set; } = 0.060;

    /// <summary>A stuck breaker ignores trip commands.</summary>
    public bool IsStuck { get; set; }

    /// <summary>Before the circuit starts: has the breaker begin open.</summary>
    public void BeginOpen() => Array.ForEach(Poles, pole => pole.IsClosed = false);

    /// <summary>Energises the trip coil of pole 0, 1 or 2 now.</summary>
    public void Trip(int pole)
    {
        if (!IsStuck)
        {
            Circuit.At(Circuit.TimeS + OpeningS, Poles[pole].Open);
        }
    }

    /// <summary>Energises the close coil of pole 0, 1 or 2 now.</summary>
    public void Close(int pole) => Circuit.At(Circuit.TimeS + ClosingS, Poles[pole].Close);

    /// <summary>Has all poles interrupt at their first current zero after a time.</summary>
    public void OpenAt(double timeS) => Array.ForEach(Poles, pole => Circuit.At(timeS, pole.Open));

    /// <summary>Has the poles make at a time, each later than the one before by the scatter.</summary>
    public void CloseAt(double timeS, double scatterS = 0)
    {
        for (int pole = 0; pole < Poles.Length; pole++)
        {
            Circuit.At(timeS + (pole * scatterS), Poles[pole].Close);
        }
    }

    protected internal override void Attach() => Array.ForEach(Poles, pole => Circuit.Add(pole));
}
