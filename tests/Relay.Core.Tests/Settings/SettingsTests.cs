using System.Globalization;
using CsCheck;
using Relay.Core.Line;
using Relay.Hal.Virtual;
using Relay.Settings;
using Relay.Settings.Line;

namespace Relay.Core.Tests.Settings;

[TestClass]
public sealed class SettingsTests
{
    [TestMethod]
    public void NumbersReadAndPrintAsTheFrameworkDoes() => Gen.Long[-1_000_000_000_000, 1_000_000_000_000].ForEach(
        5000,
        millionths =>
        {
            decimal value = millionths / 1_000_000m;
            Assert.AreEqual(value.ToString("0.######", CultureInfo.InvariantCulture), DecimalText.FormatMillionths(millionths));
            Assert.AreEqual(millionths, DecimalText.Parse(value.ToString(CultureInfo.InvariantCulture)));
            Assert.AreEqual(millionths, DecimalText.Parse(value.ToString("e14", CultureInfo.InvariantCulture)));
        });

    [TestMethod]
    [DataRow("")]
    [DataRow("-")]
    [DataRow("1,5")]
    [DataRow("1.2.3")]
    [DataRow("12 km")]
    [DataRow("1e")]
    [DataRow("1e999")]
    [DataRow("NaN")]
    [DataRow("99999999999999999999999")]
    public void TextThatIsNoNumberIsRefusedAndChangesNothing(string text)
    {
        SettingValues values = new SettingValues().Set(LineSettings.LengthKm, 12);
        Assert.Contains("line.length_km must be a number from 0.1 to 2000 (km)", values.TrySet("line.length_km", text)!);
        Assert.AreEqual(12, values.Get(LineSettings.LengthKm));
    }

    [TestMethod]
    [DataRow("line.lenght_km", "line.length_km")]
    [DataRow("length_km", "line.length_km")]
    [DataRow("system.voltage", "system.voltage_kv")]
    public void AMisspeltKeyGetsASuggestion(string typed, string meant) =>
        Assert.Contains($"did you mean '{meant}'", new SettingValues().TrySet(typed, "1")!);

    [TestMethod]
    public void EveryDefaultAndBothEndsOfEveryRangeReadBack()
    {
        Assert.HasCount(SettingCatalog.All.Length, SettingCatalog.All.DistinctBy(setting => setting.Key));
        foreach (Setting setting in SettingCatalog.All)
        {
            Assert.IsNull(new SettingValues().TrySet(setting.Key.ToUpperInvariant(), new SettingValues().GetText(setting)));
            foreach (double end in new[] { setting.Minimum, setting.Maximum })
            {
                var copy = new SettingValues();
                Assert.IsNull(copy.TrySet(setting.Key, new SettingValues().Set(setting, end).GetText(setting)));
                Assert.AreEqual(end, copy.Get(setting), setting.Key);
            }
        }
    }

    [TestMethod]
    public void ALengthAloneGivesTypicalImpedancesAShorterReachAndAWarning()
    {
        Configuration configuration = Compile(new SettingValues().Set(LineSettings.LengthKm, 264));

        // The published 400 kV test line has 85.4 Ω.
        Assert.AreEqual(85.4, configuration.ValueOf(LineSettings.X1Ohm), 2);
        Assert.AreEqual(0.75, configuration.Parameters[LineParameter.Zone1Reach] / 65536.0, 1e-4);
        Assert.Contains("Typical impedances", configuration.Warnings.Single());
    }

    [TestMethod]
    public void PrimaryOhmsWithSecondaryVoltsAreRefused() => Assert.Contains(
        "primary ohms", Compile(new SettingValues().Set(LineSettings.X1Ohm, 40).Set(SystemSettings.VoltageKv, 0.1)).Problem!);

    private static Configuration Compile(SettingValues values) =>
        SettingsCompiler.Compile(values, BoardDescription.Default.Converter);
}
