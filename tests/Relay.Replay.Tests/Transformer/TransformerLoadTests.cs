using Relay.Core;
using Relay.Records;
using Relay.Settings;
using Relay.Settings.Transformer;

namespace Relay.Replay.Tests.Transformer;

/// <summary>What replay makes of a record's load: the settings it assumes, and its warnings.</summary>
[TestClass]
public sealed class TransformerLoadTests
{
    private const string Nameplate = "mva=40 hv_kv=110 lv_kv=22 vector_group=Dyn11";
    private const string Danger = "may trip on load alone";

    [TestMethod]
    public void EveryClockIsFoundInEitherRotation()
    {
        for (int clock = 0; clock < 12; clock++)
        {
            ReplayResult result = Replay(new Load(clock) { Rotation = clock % 3 == 1 ? -1 : 1 }, "");
            SettingValues used = result.Configuration.Values;
            int found = VectorGroups.ClockOf(used.GetText(TransformerSettings.VectorGroup))
                + (used.IsOn(TransformerSettings.LowPolarity) ? 6 : 0);
            Assert.AreEqual(clock, found % 12);
            Assert.AreEqual(5, used.Get(TransformerSettings.Ratio), 0.02);
            Assert.Contains("matched from the opening load", Warnings(result));
            Assert.IsEmpty(result.Events);
        }
    }

    [TestMethod]
    [DataRow(0.9)]
    [DataRow(1.1)]
    public void TheRightNameplateIsSilentAtTheEndTaps(double tap) =>
        Assert.DoesNotContain("transformer.", Warnings(Replay(new Load(11) { Scales = [1, 1, 1, tap, tap, tap] }, Nameplate)));

    [TestMethod]
    [DataRow(5, 1.0, 0.0, "transformer.lv_polarity=reversed")]
    [DataRow(1, 1.0, 0.0, "transformer.vector_group of clock 1")]
    [DataRow(11, 2.0, 0.0, "transformer.ratio=10 in place of 5")]
    [DataRow(11, 0.04, 0.0, "exchange the windings")]
    [DataRow(5, 1.0, 0.1, "transformer.lv_polarity=reversed")]
    public void SettingsThatContradictTheLoadAreToldTheirMend(int clock, double scale, double fromS, string mend)
    {
        string warnings = Warnings(Replay(new Load(clock) { Scales = [1, 1, 1, scale, scale, scale], FromS = fromS }, Nameplate));
        Assert.Contains(Danger, warnings);
        Assert.Contains(mend, warnings);
    }

    [TestMethod]
    [DataRow(new[] { 1.0, 1, 1, 1, -1, 1 }, "phase B of the low side looks reversed")]
    [DataRow(new[] { 1.0, 1, 0, 1, 1, 1 }, "phase C of the high side carries no current")]
    [DataRow(new[] { 1.0, 1, 1, 0, 0, 0 }, "do not carry the same load")]
    [DataRow(new[] { 0.0, 0, 0, 1, 1, 1 }, "do not carry the same load")]
    public void BadWiringIsNamedAndTripsOnlyWithSettingsAndAWarning(double[] scales, string problem)
    {
        foreach (double fromS in new[] { 0, 0.1 })
        {
            string warnings = Warnings(Replay(new Load(11) { Scales = scales, FromS = fromS }, Nameplate));
            Assert.Contains(Danger, warnings);
            Assert.Contains(problem, warnings);
        }

        Assert.IsFalse(Replay(new Load(11) { Scales = scales }, "").Events.Any(raised => raised.Kind == EventKind.Trip));
    }

    [TestMethod]
    public void ARecordInSecondaryAmperesIsNoticed() =>
        Assert.Contains("primary amperes", Warnings(Replay(new Load(11) { Scales = [.01, .01, .01, .01, .01, .01] }, Nameplate)));

    [TestMethod]
    public void ExchangedPhasesAreNamed() =>
        Assert.Contains("opposite orders", Warnings(Replay(new Load(11) { LowRotation = -1 }, Nameplate)));

    [TestMethod]
    public void LoadThatComesLaterDoesNotTripWithoutSettings()
    {
        ReplayResult result = Replay(new Load(11) { FromS = 0.1 }, "");
        Assert.Contains("cannot be compared", Warnings(result));
        Assert.IsEmpty(result.Events);
    }

    [TestMethod]
    public void NoiseAloneIsNoCurrent() => Assert.IsEmpty(Replay(new Load(0) { FromS = 9 }, "").Events);

    private static string Warnings(ReplayResult result) => string.Join(' ', result.Warnings);

    private static ReplayResult Replay(Load load, string pairs)
    {
        SettingValues settings = new SettingValues().Set(SystemSettings.Profile, (int)Profile.Transformer);
        foreach (string[] pair in pairs.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(pair => pair.Split('=')))
        {
            Assert.IsNull(settings.TrySet($"transformer.{pair[0]}", pair[1]));
        }

        return Replayer.Replay(load.ToRecord(), new ReplayOptions { Settings = settings });
    }

    /// <summary>150 A through a transformer of ratio 5, with each channel scaled, high side first.</summary>
    private sealed record Load(int Clock)
    {
        public double[] Scales { get; init; } = [1, 1, 1, 1, 1, 1];

        public int Rotation { get; init; } = 1;

        public int LowRotation { get; init; } = 1;

        public double FromS { get; init; }

        public Record ToRecord()
        {
            var noise = new Random(Clock);
            double[] timesS = [.. Enumerable.Range(0, 800).Select(sample => sample / 2000.0)];
            double Amps(int channel, double timeS)
            {
                double turns = channel < 3 ? channel / 3.0 : (LowRotation * channel / 3.0) + (Clock / 12.0);
                return timeS < FromS ? 0
                    : Scales[channel] * (channel < 3 ? 212 : -5 * 212) * Math.Sin(Math.Tau * ((50 * timeS) - (Rotation * turns)));
            }

            return new Record
            {
                Source = "load",
                TimesS = timesS,
                FrequencyHz = 50,
                Analog = [.. "IA IB IC IA2 IB2 IC2".Split(' ').Select((name, channel) => new AnalogChannel
                {
                    Name = name,
                    Quantity = Quantity.Current,
                    Unit = "A",
                    Values = [.. timesS.Select(timeS => (float)(Amps(channel, timeS) + (0.2 * (noise.NextDouble() - 0.5))))],
                })],
            };
        }
    }
}
