using MathNet.Numerics.Distributions;
using Relay.Records;

namespace Relay.Locate.Tests;

/// <summary>A smooth step in the phase currents, at a time after the fault.</summary>
internal sealed record DrawnFront(double TimeUs, double Amps, double[]? Phases = null);

/// <summary>One end's record, drawn from a list of fronts. It owes nothing to the simulator, so its times are exact.</summary>
internal sealed record DrawnEnd(params DrawnFront[] Fronts)
{
    public const double KmPerUs = 0.985 * 0.299792458;

    public static readonly double[] AerialOfA = [1, -0.5, -0.5];

    public double RateMhz { get; init; } = 1;

    public double StartUs { get; init; } = -1000;

    public double EndUs { get; init; } = 2500;

    public double RiseUs { get; init; } = 2;

    public double NoiseAmps { get; init; } = 1;

    /// <summary>The peak of a 60 Hz current into the line.</summary>
    public double LoadAmps { get; init; }

    public double ClockErrorUs { get; init; }

    public double? StatedClockErrorS { get; init; }

    public int? UtcOffsetMinutes { get; init; }

    public double SkewUs { get; init; }

    /// <summary>Changes a sample, given its phase and its time after the fault.</summary>
    public Func<int, double, double, double> Spoil { get; init; } = (_, _, amps) => amps;

    public static implicit operator LineEnd(DrawnEnd end) => new(end.ToRecord());

    /// <summary>A wave of 300 A from a fault some way off.</summary>
    public static DrawnEnd At(double km, double amps = 300) => new(new DrawnFront(km / KmPerUs, amps));

    public DrawnEnd And(params DrawnFront[] fronts) => this with { Fronts = [.. Fronts, .. fronts] };

    public Record ToRecord()
    {
        var random = new Random((int)(Fronts.Sum(front => front.TimeUs) - StartUs));
        double[] timesUs = [.. Enumerable.Range(0, (int)((EndUs - StartUs) * RateMhz)).Select(sample => sample / RateMhz)];
        float Sample(int phase, double timeUs) =>
            (float)Spoil(phase, timeUs, Amps(phase, timeUs) + Normal.Sample(random, 0, NoiseAmps));
        return new Record
        {
            Source = "drawn",
            TimesS = Array.ConvertAll(timesUs, timeUs => timeUs * 1e-6),
            StartNs = 1_800_000_000_000_000_000 + (long)Math.Round((StartUs + ClockErrorUs) * 1000),
            ClockErrorS = StatedClockErrorS,
            UtcOffsetMinutes = UtcOffsetMinutes,
            Analog = [.. Enumerable.Range(0, 3).Select(phase => new AnalogChannel
            {
                Name = $"I{"ABC"[phase]}",
                Quantity = Quantity.Current,
                Unit = "A",
                SkewS = SkewUs * 1e-6,
                Values = Array.ConvertAll(timesUs, timeUs => Sample(phase, StartUs + timeUs + SkewUs)),
            })],
        };
    }

    private double Amps(int phase, double timeUs) =>
        (LoadAmps * Math.Cos(Math.Tau * ((60e-6 * timeUs) - (phase / 3.0))))
        + Fronts.Sum(
            front => front.Amps * (front.Phases ?? AerialOfA)[phase] * (1 + Math.Tanh(2 * (timeUs - front.TimeUs) / RiseUs)) / 2);
}
