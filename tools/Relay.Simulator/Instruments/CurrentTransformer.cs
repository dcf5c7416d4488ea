namespace Relay.Simulator;

/// <summary>
/// A current transformer with a resistive burden, exact until its core saturates. The output is in primary amperes. Add it
/// after the component that publishes its primary current.
/// </summary>
/// <param name="primary">The current measured.</param>
/// <param name="saturationAmps">The symmetrical RMS current that just reaches the knee, with the burden connected.</param>
/// <param name="remanence">The flux left in the core, from -1 to 1 of the knee.</param>
public sealed class CurrentTransformer(Signal primary, double saturationAmps, double remanence = 0) : Component
{
    /// <summary>The saturated inductance over the burden: how fast the output collapses.</summary>
    private const double SaturatedTimeConstantS = 0.3e-3;

    // Flux is kept as the integral of the output, in ampere-seconds, which leaves the burden out of every formula.
    private History _flux;
    private double _kneeFlux;

    public Signal Output { get; } = new();

    protected internal override void Start(SteadyState steady)
    {
        _kneeFlux = Math.Sqrt(2) * saturationAmps / steady.Derivative.Magnitude;
        History alternating = steady.HistoryOf(primary.Phasor / steady.Derivative);
        _flux = new History(alternating.Last + (remanence * _kneeFlux), alternating.BeforeLast + (remanence * _kneeFlux));
        Output.Start(primary.Phasor);
    }

    protected internal override void EndStep()
    {
        double unsaturated = _flux.Base + (primary.Value / Circuit.Rate);
        double excess = Math.Max(Math.Abs(unsaturated) - _kneeFlux, 0);
        double magnetisingAmps = Math.CopySign(excess, unsaturated) / (SaturatedTimeConstantS + (1 / Circuit.Rate));
        Output.Value = primary.Value - magnetisingAmps;
        _flux.Push(unsaturated - (magnetisingAmps / Circuit.Rate));
    }
}
