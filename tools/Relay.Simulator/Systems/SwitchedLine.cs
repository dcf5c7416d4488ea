namespace Relay.Simulator;

/// <summary>
/// A line of one or two circuits between two buses, with a breaker at each end of each circuit and a tap where faults can be
/// put. The relay is at the near end of the first circuit, and current is positive into the line at both ends.
/// </summary>
public sealed class SwitchedLine
{
    /// <summary>Adds the line to a circuit. The tap is at a fraction of the length from the near end, 0 to 1.</summary>
    public SwitchedLine(Circuit circuit, Port[] nearBus, Port[] farBus, LineData data, double tapPosition, bool energised = true)
    {
        const double ShortestKm = 0.01;
        int conductors = data.Constants.Modes.Length;
        double tapKm = tapPosition * data.LengthKm;
        (Data, NearBus, FarBus) = (data, nearBus, farBus);
        NearEnd = circuit.AddBus(conductors);
        FarEnd = circuit.AddBus(conductors);
        if (tapKm < ShortestKm || data.LengthKm - tapKm < ShortestKm)
        {
            Tap = tapKm < ShortestKm ? NearEnd : FarEnd;
            circuit.Add(new Line(NearEnd, FarEnd, data.Constants, data.LengthKm));
        }
        else
        {
            Tap = circuit.AddBus(conductors);
            circuit.Add(new Line(NearEnd, Tap, data.Constants, tapKm));
            circuit.Add(new Line(Tap, FarEnd, data.Constants, data.LengthKm - tapKm));
        }

        NearBreakers = Breakers(nearBus, NearEnd);
        FarBreakers = Breakers(farBus, FarEnd);

        Breaker[] Breakers(Port[] bus, Port[] end) =>
            [.. end.Chunk(3).Select((phases, index) => circuit.Add(new Breaker(bus, phases, closed: energised || index > 0)))];
    }

    public LineData Data { get; }

    public Port[] NearBus { get; }

    public Port[] FarBus { get; }

    /// <summary>The conductors on the line side of the near breakers: A, B, C of the first circuit, then of the second.</summary>
    public Port[] NearEnd { get; }

    public Port[] FarEnd { get; }

    public Port[] Tap { get; }

    /// <summary>One for each circuit.</summary>
    public Breaker[] NearBreakers { get; }

    public Breaker[] FarBreakers { get; }
}
