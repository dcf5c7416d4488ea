using Relay.Records;
using Relay.Simulator;

namespace Relay.Bench.Wave;

/// <summary>A travelling-wave recorder with its own rate, start time, noise and defects.</summary>
internal sealed class WaveRecorder
{
    public static readonly ScenarioOption RateAMhz =
        ScenarioOption.Number("rate_a_mhz", "MHz", 0.01, 10, 1, "End A's sampling rate.");

    public static readonly ScenarioOption RateBMhz =
        ScenarioOption.Number("rate_b_mhz", "MHz", 0.01, 10, 1, "End B's sampling rate.");

    public static readonly ScenarioOption Voltages =
        ScenarioOption.Switch("voltages", true, "Record voltages as well as currents.");

    public static readonly ScenarioOption ClipAmps = ScenarioOption.Number(
        "clip_a", "A", 0, 1e6, 0, "How far beyond the load's peak the current inputs clip; 0 for never.");

    public static readonly ScenarioOption ClockErrorUs = ScenarioOption.Number(
        "clock_error_us", "us", -1e7, 1e7, 0, "How far end B's clock is ahead.");

    public static readonly ScenarioOption Reversed =
        ScenarioOption.Choice("reversed", ["none", "A", "B"], "An end whose CTs are reversed.");

    public static readonly ScenarioOption NoiseDb = ScenarioOption.Number(
        "noise_db", "dB", 0, 200, 50, "How far the white noise is below each channel's r.m.s. value, or its rating if more.");

    public static readonly ScenarioOption Seed =
        ScenarioOption.Whole("seed", 0, int.MaxValue, 1, "Chooses the noise and the start times.");

    private const int LatestStartNs = 500_000;

    private static readonly long EpochNs = new DateTimeOffset(2026, 1, 1, 12, 0, 0, TimeSpan.Zero)
        .ToUnixTimeSeconds() * 1_000_000_000;
    private static readonly LineData Ratings = TwoSourceSystem.Line400.Line;

    private readonly string _end;
    private readonly ScenarioCase _options;
    private readonly (string Name, Signal Signal, List<double> Steps)[] _inputs;
    private readonly GaussianNoise _noise;
    private readonly int _lateStartNs;

    public WaveRecorder(string end, WaveMeters meters, ScenarioCase options)
    {
        (_end, _options) = (end, options);
        IEnumerable<(string, Signal, List<double>)> Inputs(char letter, Signal[] signals) =>
            signals.Select((signal, phase) => ($"{letter}{"ABC"[phase]}", signal, new List<double>()));
        _inputs = [.. Inputs('V', options.IsOn(Voltages) ? meters.Voltages : []), .. Inputs('I', meters.Currents)];
        int seed = (int)options.Number(Seed);
        var random = new Random(end == "A" ? seed : int.MaxValue - seed);
        _lateStartNs = random.Next(LatestStartNs);
        _noise = new GaussianNoise(random.Next());
    }

    public static IEnumerable<ScenarioOption> Options =>
        [RateAMhz, RateBMhz, Voltages, ClipAmps, ClockErrorUs, Reversed, NoiseDb, Seed];

    /// <summary>How long after the simulation's first step the record starts.</summary>
    public double LateStartS => _lateStartNs * 1e-9;

    public static double ShortestPeriodS(ScenarioCase options) =>
        1e-6 / Math.Max(options.Number(RateAMhz), options.Number(RateBMhz));

    /// <summary>Keeps the present step's values.</summary>
    public void Keep() => Array.ForEach(_inputs, input => input.Steps.Add(input.Signal.Value));

    public Record ToRecord(double stepS)
    {
        double periodS = 1e-6 / _options.Number(_end == "A" ? RateAMhz : RateBMhz);
        int count = (int)((((_inputs[0].Steps.Count - 2) * stepS) - LateStartS) / periodS);
        double[] timesS = [.. Enumerable.Range(0, count).Select(sample => sample * periodS)];
        double[] positions = Array.ConvertAll(timesS, timeS => (timeS + LateStartS) / stepS);
        return new Record
        {
            Source = $"wave-{_end}",
            TimesS = timesS,
            FrequencyHz = WaveSystem.FrequencyHz,
            StartNs = EpochNs + _lateStartNs + (_end == "B" ? (long)Math.Round(_options.Number(ClockErrorUs) * 1000) : 0),
            Analog = [.. _inputs.Select(input => Sampled(input.Name, input.Signal, input.Steps, positions))],
        };
    }

    private AnalogChannel Sampled(string name, Signal signal, List<double> steps, double[] positions)
    {
        bool isCurrent = name[0] == 'I';
        double rating = isCurrent ? Ratings.RatedAmps : Ratings.VoltageKv * 1000 / Math.Sqrt(3);
        double noise =
            Math.Max(rating, Math.Sqrt(steps.Average(value => value * value))) * Math.Pow(10, -_options.Number(NoiseDb) / 20);
        double gain = isCurrent && _options.Word(Reversed) == _end ? -1 : 1;
        double limit = isCurrent && _options.Number(ClipAmps) > 0
            ? signal.Phasor.Magnitude + _options.Number(ClipAmps)
            : double.MaxValue;
        double At(double position) => double.Lerp(steps[(int)position], steps[(int)position + 1], position % 1);
        return new AnalogChannel
        {
            Name = name,
            Quantity = isCurrent ? Quantity.Current : Quantity.Voltage,
            Unit = isCurrent ? "A" : "V",
            Phase = name[1..],
            Values = Array.ConvertAll(
                positions, position => (float)Math.Clamp((gain * At(position)) + (noise * _noise.Next()), -limit, limit)),
        };
    }
}
