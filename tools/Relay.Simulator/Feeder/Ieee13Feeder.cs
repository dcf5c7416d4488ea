using System.Numerics;

namespace Relay.Simulator.Feeder;

/// <summary>
/// The IEEE 13-node feeder in a circuit, with its breaker at node 650. Each load is the series impedance that draws its
/// published power at the solved voltage.
/// </summary>
public sealed class Ieee13Feeder
{
    public const double LineKv = 4.16;
    public const double NominalHz = 60;
    public const double RatedAmps = 700;

    internal const string SwitchedLoad = "671 load";

    // What brings node 650 back to about 1 pu behind the substation transformer.
    private const double EmfPerUnit = 1.03;
    private const double Omega = Math.Tau * NominalHz;

    private static readonly Lazy<double[]> SolvedVolts = new(SolveLoadFlow);

    private readonly Circuit _circuit;
    private readonly Dictionary<(string Node, char Phase), Port> _nodes = [];
    private readonly List<(Port Port, Signal Current)> _loads = [];

    /// <summary>The published solution holds 650 at 1 pu, so it is without <paramref name="hasSubstation"/>.</summary>
    public Ieee13Feeder(Circuit circuit, bool hasSubstation = true)
        : this(circuit, hasSubstation, SolvedVolts.Value)
    {
    }

    private Ieee13Feeder(Circuit circuit, bool hasSubstation, double[] loadVolts)
    {
        _circuit = circuit;
        Emf = new ThreePhaseEmf(LineKv * (hasSubstation ? EmfPerUnit : 1));
        Complex sourceOhms = Ieee13Data.SubstationOhms * (hasSubstation ? 1 : 1e-4);
        Port[] supply = circuit.AddBus();
        circuit.Add(new SequenceImpedance(sourceOhms, sourceOhms, NominalHz).Source(supply, Emf));
        Breaker = circuit.Add(new Breaker(supply, Bus("650")));
        foreach (char phase in "ABC")
        {
            _nodes[("RG60", phase)] = Ieee13Data.RegulatorRatios[phase - 'A'] * Node("650", phase);
        }

        Array.ForEach(Ieee13Data.Sections, AddSection);
        Load671 = circuit.Add(new Breaker(Bus("671"), Bus(SwitchedLoad)));
        Capacitor675 = AddCapacitor("675", "ABC", 200);
        Capacitor611 = AddCapacitor("611", "C", 100);
        foreach ((FeederLoad load, double volts) in Ieee13Data.Loads.Zip(loadVolts))
        {
            AddLoad(load, volts);
        }
    }

    public static double PhaseVolts => LineKv * 1000 / Math.Sqrt(3);

    /// <summary>Each node where a fault can lie, with its phases.</summary>
    public static IReadOnlyList<(string Node, string Phases)> Sites { get; } =
        [.. Ieee13Data.Sections.Select(section => (section.To, section.Phases))];

    public ThreePhaseEmf Emf { get; }

    public Breaker Breaker { get; }

    public Breaker Load671 { get; }

    public Breaker Capacitor675 { get; }

    public Breaker Capacitor611 { get; }

    public IReadOnlyList<(Port Port, Signal Current)> Loads => _loads;

    public Port[] Bus(string node, string phases = "ABC") => [.. phases.Select(phase => Node(node, phase))];

    public Port Node(string node, char phase) =>
        _nodes.TryGetValue((node, phase), out Port? port) ? port : _nodes[(node, phase)] = _circuit.AddNode();

    private static double RatedVolts(FeederLoad load) => load.Phases.Length == 1 ? PhaseVolts : LineKv * 1000;

    private static double[] SolveLoadFlow()
    {
        const int Rounds = 6;
        double[] volts = [.. Ieee13Data.Loads.Select(RatedVolts)];
        for (int round = 0; round < Rounds; round++)
        {
            var circuit = new Circuit(1e-5, NominalHz);
            var feeder = new Ieee13Feeder(circuit, hasSubstation: false, volts);
            circuit.Start();
            volts = [.. feeder._loads.Select(load => circuit.Steady.Voltage(load.Port).Magnitude / Math.Sqrt(2))];
        }

        return volts;
    }

    private void AddSection(FeederSection section) => _circuit.Add(new CoupledBranch(
        Port.Between(Bus(section.From, section.Phases), Bus(section.To, section.Phases)),
        PhaseMatrix.Of(section.Phases.Length, (row, column) => section.Ohms(row, column).Real),
        PhaseMatrix.Of(section.Phases.Length, (row, column) => section.Ohms(row, column).Imaginary / Omega)));

    private void AddLoad(FeederLoad load, double volts)
    {
        Port[] ends = Bus(load.Node, load.Phases);
        Port port = ends.Length == 1 ? ends[0] : ends[0] - ends[1];
        Complex voltAmps = 1000 * new Complex(load.Kw, load.Kvar) * Math.Pow(volts / RatedVolts(load), (int)load.Law);
        Complex ohms = volts * volts / Complex.Conjugate(voltAmps);
        _loads.Add((port, _circuit.Add(new Branch(port, ohms.Real, ohms.Imaginary / Omega)).Current));
    }

    private Breaker AddCapacitor(string node, string phases, double kvar)
    {
        Port[] bank = _circuit.AddBus(phases.Length);
        foreach (Port terminal in bank)
        {
            _circuit.Add(new Branch(terminal, farads: kvar * 1000 / (PhaseVolts * PhaseVolts * Omega)));
        }

        return _circuit.Add(new Breaker(Bus(node, phases), bank));
    }
}
