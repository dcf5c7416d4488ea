using Relay.Replay.Resampling;

namespace Relay.Replay.Tests;

[TestClass]
public sealed class ResamplingTests
{
    private const double OutputStepS = 50e-6;

    [TestMethod]
    [DataRow(800)]
    [DataRow(4800)]
    [DataRow(15360)]
    [DataRow(200_000)]
    public void ASineWaveComesOutAsASineWave(int rateHz) => AssertPureSine(Resample(Times(rateHz, 0, 0.2), Sine), 1e-3);

    [TestMethod]
    public void AChangeOfRateLeavesNoJumpInPhase() =>
        AssertPureSine(Resample([.. Times(5000, 0, 0.1), .. Times(1000, 0.1, 0.2)], Sine), 1e-3);

    [TestMethod]
    public void AMissingSampleIsBridged() =>
        AssertPureSine(Resample(Times(2000, 0, 0.2), timeS => Math.Abs(timeS - 0.105) < 1e-6 ? double.NaN : Sine(timeS)), 1e-3);

    [TestMethod]
    public void WhatWouldAliasIsRemoved() =>
        AssertPureSine(Resample(Times(200_000, 0, 0.2), timeS => Sine(timeS) + Math.Sin(2 * Math.PI * 19_900 * timeS)), 1e-3);

    [TestMethod]
    public void NothingComesOutBeforeAStepAndMostOfItWithinThreeSamples()
    {
        float[] output = Resample(Times(1000, 0, 0.2), timeS => timeS > 0.0995 ? 1 : 0);
        Assert.AreEqual(0, output[..2000].Max(Math.Abs));
        Assert.IsGreaterThan(0.9f, output[2060]);
    }

    [TestMethod]
    [DataRow(0, 600e-6)]
    [DataRow(-300e-6, 130e-6)]
    public void SkewedChannelsComeOutInStepFromTheFirstSample(double firstSkewS, double secondSkewS)
    {
        double[] timesS = Times(1200, 0, 0.2);
        double[] skewsS = [firstSkewS, secondSkewS];
        float[][] channels = [.. skewsS.Select(skewS => timesS.Select(timeS => (float)Sine(timeS + skewS)).ToArray())];
        var resampler = new AlignedResampler(new WaveformRun(timesS, channels, 0, timesS.Length, 50), OutputStepS, skewsS);
        var output = Enumerable.Range(0, 3600).Select(step => resampler.At(step * OutputStepS)).ToList();

        AssertPureSine([.. output.Select(lanes => lanes[1])], 1e-3);
        Assert.IsLessThan(1e-3, output.Max(lanes => Math.Abs(lanes[0] - lanes[1])));
    }

    private static double Sine(double timeS) => Math.Sin(2 * Math.PI * 50 * timeS);

    private static double[] Times(int rateHz, double fromS, double toS) =>
        [.. Enumerable.Range(0, (int)Math.Round((toS - fromS) * rateHz)).Select(sample => fromS + ((double)sample / rateHz))];

    private static float[] Resample(double[] timesS, Func<double, double> wave)
    {
        var run = new WaveformRun(timesS, [[.. timesS.Select(timeS => (float)wave(timeS))]], 0, timesS.Length, 50);
        var resampler = new RunResampler(run, OutputStepS);
        return [.. Enumerable.Range(0, 3600).Select(step => resampler.At(step * OutputStepS)[0])];
    }

    private static void AssertPureSine(float[] output, double tolerance)
    {
        double[] times = [.. Enumerable.Range(0, output.Length).Select(step => step * OutputStepS)];
        double[] weights = MathNet.Numerics.Fit.LinearCombination(
            times, [.. output.Select(value => (double)value)], Sine, timeS => Sine(timeS + 0.005));
        Assert.AreEqual(1, double.Hypot(weights[0], weights[1]), tolerance);
        double worst = times.Select((timeS, step) =>
            Math.Abs(output[step] - (weights[0] * Sine(timeS)) - (weights[1] * Sine(timeS + 0.005)))).Max();
        Assert.IsLessThan(tolerance, worst);
    }
}
