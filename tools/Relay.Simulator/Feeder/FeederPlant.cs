using System.Numerics;

namespace Relay.Simulator.Feeder;

/// <summary>
/// Plant that customers connect to the 13-node feeder. Each piece comes behind a closed breaker. All sizes are assumed.
/// </summary>
public static class FeederPlant
{
    private const double Omega = Math.Tau * Ieee13Feeder.NominalHz;

    /// <summary>A six-pulse diode bridge behind a 5 % reactor, feeding a resistor through a choke.</summary>
    public static Breaker AddRectifier(Circuit circuit, Port[] bus, double kw)
    {
        const double DiodeOhms = 0.01;
        const double ChokeS = 0.002;
        const double DirectVolts = 1.35 * Ieee13Feeder.LineKv * 1000;
        double reactorOhms = 0.05 * BaseOhms(kw / 3);
        double loadOhms = DirectVolts * DirectVolts / (kw * 1000);
        (Port[] terminals, Port plus, Port minus) = (circuit.AddBus(), circuit.AddNode(), circuit.AddNode());
        foreach (Port terminal in terminals)
        {
            Port leg = circuit.AddNode();
            circuit.Add(new Branch(terminal - leg, reactorOhms / 20, reactorOhms / Omega));
            circuit.Add(new Diode(leg - plus, DiodeOhms));
            circuit.Add(new Diode(minus - leg, DiodeOhms));
        }

        circuit.Add(new Branch(plus - minus, loadOhms, loadOhms * ChokeS));
        return circuit.Add(new Breaker(bus, terminals));
    }

    /// <summary>
    /// A three-wire motor that draws six times its rating when locked. Its back voltage, in step with <paramref name="supply"/>,
    /// rises mostly at the end of the run-up.
    /// </summary>
    public static Breaker AddMotor(Circuit circuit, Port[] bus, ThreePhaseEmf supply, double kva, double startS, double runUpS)
    {
        const double RunningEmf = 0.9;
        const double RunningDegrees = -14;
        Complex lockedOhms = Complex.FromPolarCoordinates(BaseOhms(kva / 3) / 6, Math.Acos(0.15));
        (Port[] terminals, Port star) = (circuit.AddBus(), circuit.AddNode());
        var emf = new ThreePhaseEmf(Ieee13Feeder.LineKv * RunningEmf, RunningDegrees)
        {
            AngleShiftRad = supply.AngleShiftRad,
            Scale = timeS => Math.Pow(Math.Clamp((timeS - startS) / runUpS, 0, 1), 4),
        };
        circuit.Add(new SequenceImpedance(lockedOhms, lockedOhms, Ieee13Feeder.NominalHz)
            .Source([.. terminals.Select(terminal => terminal - star)], emf));
        return circuit.Add(new Breaker(bus, terminals));
    }

    /// <summary>
    /// One core on each phase, to earth or in delta, with a residual flux in per unit and a share of its rated load.
    /// </summary>
    public static Breaker AddTransformer(
        Circuit circuit, Port[] bus, double kva, bool isDelta, double[] residualFlux, double loading)
    {
        const double Knee = 1.15;
        double voltsRatio = isDelta ? Math.Sqrt(3) : 1;
        double ohms = BaseOhms(kva / bus.Length) * voltsRatio * voltsRatio;
        double flux = Ieee13Feeder.PhaseVolts * voltsRatio * Math.Sqrt(2) / Omega;
        Port[] terminals = circuit.AddBus(bus.Length);
        for (int phase = 0; phase < bus.Length; phase++)
        {
            Port inner = circuit.AddNode();
            Port core = isDelta ? inner - terminals[(phase + 1) % bus.Length] : inner;
            circuit.Add(new Branch(terminals[phase] - inner, 0.005 * ohms, 0.03 * ohms / Omega));
            circuit.Add(new SaturableCore(core, 200 * ohms / Omega, Knee * flux, 0.15 * ohms / Omega)
            {
                ResidualFlux = residualFlux[phase] * flux,
                KneeWidth = 0.2 * flux,
            });
            double loadOhms = ohms / Math.Max(loading, 0.003);
            circuit.Add(new Branch(core, 0.9 * loadOhms, 0.436 * loadOhms / Omega));
        }

        return circuit.Add(new Breaker(bus, terminals));
    }

    /// <summary>
    /// A resistor beside a coil on each phase. The coil keeps its switching offset for long, as a series load does not.
    /// </summary>
    public static Breaker AddParallelLoad(Circuit circuit, Port[] bus, double kva)
    {
        const double CoilQuality = 60;
        double ohms = BaseOhms(kva / bus.Length);
        Port[] terminals = circuit.AddBus(bus.Length);
        foreach (Port terminal in terminals)
        {
            circuit.Add(new Branch(terminal, ohms / 0.8));
            circuit.Add(new Branch(terminal, ohms / 0.6 / CoilQuality, ohms / 0.6 / Omega));
        }

        return circuit.Add(new Breaker(bus, terminals));
    }

    private static double BaseOhms(double kvaPerPhase) =>
        Ieee13Feeder.PhaseVolts * Ieee13Feeder.PhaseVolts / (kvaPerPhase * 1000);
}
