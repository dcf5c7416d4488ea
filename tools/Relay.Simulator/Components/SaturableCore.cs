using System.Numerics;

namespace Relay.Simulator;

/// <summary>
/// A magnetising branch: one inductance below the knee and a much smaller one above it. There is no hysteresis; the residual
/// flux is an offset that draws no current. Flux is in volt-seconds, peak.
/// </summary>
public sealed class SaturableCore(Port port, double henries, double kneeFlux, double saturatedHenries) : NonlinearBranch(port)
{
    private History _flux;

    /// <summary>Added to the steady flux at the start.</summary>
    public double ResidualFlux { get; init; }

    /// <summary>The span of flux, centred on the knee, over which the slope changes.</summary>
    public double KneeWidth { get; init; }

    public double Flux => _flux.Last;

    public Signal Current { get; } = new();

    protected internal override void StampSteady(SteadyState steady) => steady.Add(Port, 1 / (henries * steady.Derivative));

    protected internal override void Start(SteadyState steady)
    {
        Complex flux = steady.Voltage(Port) / steady.Derivative;
        History alternating = steady.HistoryOf(flux);
        _flux = new History(alternating.Last + ResidualFlux, alternating.BeforeLast + ResidualFlux);
        Current.Start(flux / henries);
    }

    protected internal override void Stamp(NodalMatrix matrix) => matrix.Add(Port, 1 / (henries * Circuit.Rate));

    protected internal override void BeginStep() => Circuit.Draw(Port, (_flux.Base - ResidualFlux) / henries);

    protected internal override (double Amps, double Siemens) Evaluate(double volts)
    {
        double flux = _flux.Base + (volts / Circuit.Rate);
        double excess = Math.Abs(flux) - kneeFlux + (KneeWidth / 2);
        if (excess <= 0)
        {
            return (0, 0);
        }

        (double beyond, double slope) = excess < KneeWidth
            ? (excess * excess / (2 * KneeWidth), excess / KneeWidth)
            : (excess - (KneeWidth / 2), 1);
        return (Math.CopySign(beyond, flux) / saturatedHenries, slope / (saturatedHenries * Circuit.Rate));
    }

    protected internal override void EndStep()
    {
        double volts = Circuit.Voltage(Port);
        double saturationAmps = Evaluate(volts).Amps;
        _flux.Push(_flux.Base + (volts / Circuit.Rate));
        Current.Value = saturationAmps + ((Flux - ResidualFlux) / henries);
    }
}
