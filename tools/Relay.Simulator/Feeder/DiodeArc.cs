namespace Relay.Simulator.Feeder;

/// <summary>
/// A high-impedance fault: two antiparallel branches of diode, source and resistor, drawn anew at each voltage zero. With equal
/// sources and no spread it is an electronic load, which also conducts only near the voltage's peak.
/// </summary>
public sealed class DiodeArc(Port port, double positiveVolts, double negativeVolts, double ohms, Random random)
    : NonlinearBranch(port)
{
    private double _positiveVolts;
    private double _negativeVolts;
    private double _drawnSiemens;
    private double _siemens;
    private bool _wasPositive;

    /// <summary>The share by which each source varies either way.</summary>
    public double VoltsSpread { get; init; }

    /// <summary>The share by which each resistor varies either way.</summary>
    public double OhmsSpread { get; init; }

    /// <summary>What the conductance is multiplied by at each time in seconds; 0 before the conductor lands.</summary>
    public required Func<double, double> Strength { get; init; }

    public Signal Current { get; } = new();

    protected internal override void Attach() => Redraw();

    protected internal override void BeginStep() => _siemens = _drawnSiemens * Strength(Circuit.TimeS);

    protected internal override (double Amps, double Siemens) Evaluate(double volts) =>
        volts > _positiveVolts ? (_siemens * (volts - _positiveVolts), _siemens)
        : volts < -_negativeVolts ? (_siemens * (volts + _negativeVolts), _siemens)
        : (0, 0);

    protected internal override void EndStep()
    {
        double volts = Circuit.Voltage(Port);
        Current.Value = Evaluate(volts).Amps;
        if (volts > 0 != _wasPositive)
        {
            _wasPositive = volts > 0;
            Redraw();
        }
    }

    private void Redraw()
    {
        _positiveVolts = Vary(positiveVolts, VoltsSpread);
        _negativeVolts = Vary(negativeVolts, VoltsSpread);
        _drawnSiemens = 1 / Vary(ohms, OhmsSpread);
    }

    private double Vary(double value, double spread) => value * (1 + (spread * ((2 * random.NextDouble()) - 1)));
}
