using MathNet.Numerics.Distributions;
using MathNet.Numerics.Interpolation;
using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Settings;
using Relay.Settings.Feeder;

namespace Relay.Replay.Tests.Feeder;

/// <summary>Other people's records through the feeder profile, with no settings.</summary>
[TestClass]
public sealed class FeederRecordTests
{
    [TestMethod]
    [DataRow("simulated/hif3.cfg", 1000, 120)]
    [DataRow("records/simhif-ieee123-B34.csv", 300, 200)]
    public void AFaultOnPhaseAIsFound(string path, double atMs, double withinMs) => AssertFound(Replay(Read(path)), atMs, withinMs);

    [TestMethod]
    [DataRow("simulated/healthy6.cfg")]
    [DataRow("simulated/inrush1.cfg")]
    [DataRow("records/nofault-steady.cfg")]
    [DataRow("records/nofault-xfmr-open.cfg")]
    [DataRow("records/nofault-out-of-step.cfg")]
    [DataRow("records/hil-seriescap-insert.cfg")]
    public void ARecordWithoutAFaultNeitherAlarmsNorTrips(string path) => Assert.IsEmpty(Actions(Replay(Read(path))));

    [TestMethod]
    [DataRow("dry1", 1, 1500)]
    [DataRow("sand1", 1, 1000)]
    [DataRow("dry1", 4, 2500)]
    [DataRow("sand1", 4, 2000)]
    public void AnArcIsFoundWhenAddedToALoad(string surface, int channel, double withinMs)
    {
        const double OnsetS = 1.396;
        Record arc = Read($"records/simhif-{surface}.cfg");
        CubicSpline amps = CubicSpline.InterpolateNaturalSorted(arc.TimesS, [.. arc.Analog[channel].Values.Select(value => (double)value)]);

        // These records open with a burst from their solver's start, which is left out.
        for (int seed = 0; seed < 3; seed++)
        {
            AssertFound(Replay(Loaded(4.9, timeS => timeS < 1 ? 0 : amps.Interpolate(timeS), seed)), OnsetS * 1000, withinMs);
        }
    }

    [TestMethod]
    [DataRow(1, true)]
    [DataRow(-1, false)]
    [DataRow(0.01, false)]
    [DataRow(0, false)]
    public void TheResidualChannelIsUsedOnlyIfItMatchesThePhases(double gain, bool isUsed)
    {
        ReplayResult result = Replay(Loaded(0.5, _ => 0, 1, gain), "ia=IA,ib=IB,ic=IC,in=IN");
        Assert.AreEqual(isUsed, result.Configuration.Values.IsOn(FeederSettings.ResidualInput));
        Assert.AreEqual(!isUsed, result.Warnings.Any(warning => warning.Contains("does not match the sum", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void StandingUnbalanceDoesNotTrip() =>
        Assert.IsEmpty(Replay(Loaded(1, timeS => -700 * Math.Sin((Math.Tau * 60 * timeS) - 0.45), 1)).Events);

    [TestMethod]
    public void ARecordTooShortToLearnFromSaysSo() =>
        Assert.Contains(warning => warning.Contains("too short", StringComparison.Ordinal), Replay(Loaded(0.2, _ => 0, 1)).Warnings);

    private static Record Read(string path) => RecordReader.Read(TestPaths.Shared(path));

    private static ReplayResult Replay(Record record, string? map = null) => Replayer.Replay(
        record, new ReplayOptions { Settings = new SettingValues().Set(SystemSettings.Profile, (int)Profile.Feeder), Map = map });

    private static RelayEvent[] Actions(ReplayResult result) => [.. result.Events.Where(raised => raised.Kind is EventKind.Hif or EventKind.Trip)];

    private static void AssertFound(ReplayResult result, double atMs, double withinMs)
    {
        RelayEvent alarm = Actions(result).Single();
        Console.WriteLine($"{alarm.ElementName} after {alarm.Ms - atMs:0} ms");
        Assert.AreEqual((EventKind.Hif, Phases.A), (alarm.Kind, alarm.Phases));
        Assert.IsInRange(atMs, atMs + withinMs, alarm.Ms);
    }

    /// <summary>An unbalanced load of about 500 A that wanders by 0.3 % in a second, with 60 dB of noise and a current added to A.</summary>
    private static Record Loaded(double seconds, Func<double, double> addedAmps, int seed, double? residualGain = null)
    {
        const double RateHz = 4800;
        var random = new Random(seed);
        double[] timesS = [.. Enumerable.Range(0, (int)(seconds * RateHz)).Select(sample => sample / RateHz)];
        double level = 1;
        double[] levels = [.. timesS.Select(_ => level += Normal.Sample(random, 0, 0.003 / Math.Sqrt(RateHz)))];
        float[] Phase(int phase, double peakAmps) => [.. timesS.Select((timeS, sample) => (float)(
            (levels[sample] * peakAmps * Math.Sin((Math.Tau * ((60 * timeS) - (phase / 3.0))) - 0.45))
            + Normal.Sample(random, 0, 0.5) + (phase == 0 ? addedAmps(timeS) : 0)))];
        static AnalogChannel Named(string name, float[] amps) => new() { Name = name, Quantity = Quantity.Current, Unit = "A", Values = amps };
        (float[] a, float[] b, float[] c) = (Phase(0, 720), Phase(1, 590), Phase(2, 760));
        List<AnalogChannel> channels = [Named("IA", a), Named("IB", b), Named("IC", c)];
        if (residualGain is { } gain)
        {
            channels.Add(Named("IN", [.. a.Select((amps, sample) => (float)gain * (amps + b[sample] + c[sample]))]));
        }

        return new Record { Source = "load", TimesS = timesS, FrequencyHz = 60, Analog = channels };
    }
}
