namespace Relay.Simulator;

/// <summary>The constants of Kizilcay's arc at its initial length.</summary>
public sealed record ArcConstants(double VoltsPerMetre, double OhmsPerMetre, double TimeConstantS, double LengthM);

/// <summary>
/// Kizilcay's arc in air: <c>dg/dt = (G - g)/τ</c> with <c>G = |i| / ((u0 + r0·|i|)·l)</c> and <c>τ = τ0·√(l0/l)</c>.
/// It is out once its conductance has collapsed, and stays out until it is struck again.
/// </summary>
public sealed class Arc(Port port, ArcConstants constants) : NonlinearBranch(port)
{
    private const double StruckSiemens = 1;

    private double _siemens;

    /// <summary>May be changed during a run, as when the primary arc gives way to the secondary.</summary>
    public ArcConstants Constants { get; set; } = constants;

    /// <summary>The length over the initial length, at each time in seconds.</summary>
    public Func<double, double>? Elongation { get; set; }

    /// <summary>The conductance of one metre of arc below which it is out.</summary>
    public double ExtinctSiemensMetres { get; init; } = 50e-6;

    public bool IsBurning => _siemens > 0;

    public double? ExtinctAtS { get; private set; }

    public Signal Current { get; } = new();

    public void Strike() => (_siemens, ExtinctAtS) = (StruckSiemens, null);

    protected internal override (double Amps, double Siemens) Evaluate(double volts) => (_siemens * volts, _siemens);

    protected internal override void EndStep()
    {
        Current.Value = _siemens * Circuit.Voltage(Port);
        if (!IsBurning)
        {
            return;
        }

        double amps = Math.Abs(Current.Value);
        double elongation = Elongation?.Invoke(Circuit.TimeS) ?? 1;
        double lengthM = Constants.LengthM * elongation;
        double stationary = amps / ((Constants.VoltsPerMetre + (Constants.OhmsPerMetre * amps)) * lengthM);
        double kept = Math.Exp(-Circuit.StepS * Math.Sqrt(elongation) / Constants.TimeConstantS);
        _siemens = stationary + (kept * (_siemens - stationary));
        if (_siemens * lengthM < ExtinctSiemensMetres)
        {
            (_siemens, ExtinctAtS) = (0, Circuit.TimeS);
        }
    }
}
