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
    private const double ArcOnsetMs = 1396;
    private const int Loads = 10;

    [TestMethod]
    [DataRow("simulated/hif3.cfg", 1000, 120)]
    [DataRow("records/simhif-ieee123-B34.csv", 300, 200)]
    public void AFaultOnPhaseAIsFound(string path, double atMs, double withinMs) =>
        AssertFound(Replay(Read(path)), atMs, withinMs);

    [TestMethod]
    [DataRow("simulated/healthy6.cfg")]
    [DataRow("simulated/inrush1.cfg")]
    [DataRow("records/nofault-steady.cfg")]
    [DataRow("records/nofault-xfmr-open.cfg")]
    [DataRow("records/nofault-out-of-step.cfg")]
    [DataRow("records/hil-seriescap-insert.cfg")]
    public void ARecordWithoutAFaultNeitherAlarmsNorTrips(string path) => Assert.IsEmpty(Actions(Replay(Read(path))));

    [TestMethod]
    [DataRow("dry1")]
    [DataRow("sand1")]
    public void AnArcIsFoundWhenAddedToALoad(string surface) =>
        Array.ForEach(AddedToLoads(surface, "I1"), result => AssertFound(result, ArcOnsetMs, 1000));

    /// <summary>The second channel's arc goes out every few cycles, which often leaves too little build-up to see.</summary>
    [TestMethod]
    [DataRow("dry1")]
    [DataRow("sand1")]
    public void ASputteringArcIsMostlyFound(string surface)
    {
        ReplayResult[] found = [.. AddedToLoads(surface, "I2").Where(result => Actions(result).Length > 0)];
        Console.WriteLine($"{surface}: {found.Length} of {Loads} found");
        Assert.IsGreaterThan(Loads / 2, found.Length);
        Array.ForEach(found, result => AssertFound(result, ArcOnsetMs, 3500));
    }

    [TestMethod]
    public void TheLaboratoryFaultIsTooBriefAndEvenToAlarm() =>
        Assert.IsEmpty(Actions(Replay(Read("records/hif-lab-10kv.cfg"), "ia=#29,ib=#30,ic=#31,in=#32")));

    [TestMethod]
    [DataRow(1, true)]
    [DataRow(-1, false)]
    [DataRow(0.01, false)]
    [DataRow(0, false)]
    public void TheResidualChannelIsUsedOnlyIfItMatchesThePhases(double gain, bool isUsed)
    {
        ReplayResult result = Replay(Loaded(0.5, _ => 0, 1, gain), "ia=IA,ib=IB,ic=IC,in=IN");
        Assert.AreEqual(isUsed, result.Configuration.Values.IsOn(FeederSettings.ResidualInput));
        Assert.AreEqual(
            !isUsed, result.Warnings.Any(warning => warning.Contains("does not match the sum", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void StandingUnbalanceDoesNotTrip() =>
        Assert.IsEmpty(Replay(Loaded(1, timeS => -700 * Math.Sin((Math.Tau * 60 * timeS) - 0.45), 1)).Events);

    [TestMethod]
    public void ARecordTooShortToLearnFromSaysSo() =>
        Assert.Contains(warning =>
            warning.Contains("too short", StringComparison.Ordinal), Replay(Loaded(0.2, _ => 0, 1)).Warnings);

    private static Record Read(string path) => RecordReader.Read(TestPaths.Shared(path));

    private static ReplayResult Replay(Record record, string? map = null) => Replayer.Replay(
        record, new ReplayOptions { Settings = new SettingValues().Set(SystemSettings.Profile, (int)Profile.Feeder), Map = map });

    private static RelayEvent[] Actions(ReplayResult result) =>
        [.. result.Events.Where(raised => raised.Kind is EventKind.Hif or EventKind.Trip)];

    // These records open with a burst from their solver's start, which is left out.
    private static ReplayResult[] AddedToLoads(string surface, string channel)
    {
        Record arc = Read($"records/simhif-{surface}.cfg");
        double[] values = [.. arc.Analog.Single(analog => analog.Name == channel).Values.Select(value => (double)value)];
        CubicSpline amps = CubicSpline.InterpolateNaturalSorted(arc.TimesS, values);
        double Added(double timeS) => timeS < 1 ? 0 : amps.Interpolate(timeS);
        return [.. Enumerable.Range(0, Loads).Select(seed => Replay(Loaded(4.9, Added, seed)))];
    }

    private static void AssertFound(ReplayResult result, double atMs, double withinMs)
    {
        RelayEvent alarm = Actions(result).Single();
        Console.WriteLine($"{alarm.ElementName} after {alarm.Ms - atMs:0} ms");
        Assert.AreEqual((EventKind.Hif, Phases.A), (alarm.Kind, alarm.Phases));
        Assert.IsInRange(atMs, atMs + withinMs, alarm.Ms);
    }

    /// <summary>
    /// An unbalanced load of about 500 A that wanders by 0.3 % in a second, with 60 dB of noise and a current added to A.
    /// </summary>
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
        static AnalogChannel Named(string name, float[] amps) =>
            new() { Name = name, Quantity = Quantity.Current, Unit = "A", Values = amps };
        (float[] a, float[] b, float[] c) = (Phase(0, 720), Phase(1, 590), Phase(2, 760));
        List<AnalogChannel> channels = [Named("IA", a), Named("IB", b), Named("IC", c)];
        if (residualGain is { } gain)
        {
            channels.Add(Named("IN", [.. a.Select((amps, sample) => (float)gain * (amps + b[sample] + c[sample]))]));
        }

        return new Record { Source = "load", TimesS = timesS, FrequencyHz = 60, Analog = channels };
    }
}
