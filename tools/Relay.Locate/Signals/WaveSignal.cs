namespace Relay.Locate.Signals;

/// <summary>A modal signal in which a disturbance was found.</summary>
internal sealed record WaveSignal(ModalSignal Signal, Disturbance Disturbance)
{
    /// <summary>The first wave is the first front to reach this share of the largest in the disturbance.</summary>
    public const double FirstWaveShare = 0.3;

    private const double QuietUs = 400;
    private const double TailUs = 80;

    public static WaveSignal? Of(ModalSignal? signal) =>
        signal is not null && Disturbance.Find(signal) is { } disturbance ? new WaveSignal(signal, disturbance) : null;

    /// <summary>The step filter's output from the quiet time before the disturbance to some time after it.</summary>
    public StepTrace Trace(Mode mode, StepFilter filter, double afterUs = 0) =>
        filter.Apply(Signal, mode, Disturbance.FromUs - QuietUs, Disturbance.ToUs + TailUs + afterUs)
            .LessQuietLevel(Disturbance.FromUs, Disturbance.NoiseDensity * Math.Sqrt(2 / filter.WindowUs));

    public Front? FirstFront(StepTrace trace, double share = FirstWaveShare) =>
        trace.FirstFront(Disturbance.FromUs, Disturbance.ToUs, share);

    public double SignalToNoise(Mode mode, StepFilter filter)
    {
        StepTrace trace = Trace(mode, filter);
        return (FirstFront(trace)?.Size ?? 0) / trace.Noise;
    }

    /// <summary>The first wave's height in α and in β, which tells the phases it is on.</summary>
    public (double Alpha, double Beta) FirstStep(StepFilter filter)
    {
        StepTrace alpha = Trace(Mode.Alpha, filter);
        StepTrace beta = Trace(Mode.Beta, filter);
        StepTrace size = alpha with
        {
            Values = [.. alpha.Values.Zip(beta.Values, double.Hypot)],
            Noise = Math.Max(alpha.Noise, beta.Noise),
        };
        if (FirstFront(size) is not { } front)
        {
            return (0, 0);
        }

        double Height(StepTrace trace) =>
            trace.Between(front.TimeUs, front.TimeUs + filter.PulseUs / 2).DefaultIfEmpty().Average();
        return (Height(alpha), Height(beta));
    }
}
