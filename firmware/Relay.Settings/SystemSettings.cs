using Relay.Core;

namespace Relay.Settings;

/// <summary>The settings that every profile has.</summary>
public static class SystemSettings
{
    public static readonly Setting Profile = Setting.Choice(
        "system.profile", new string[] { "line", "feeder", "transformer" }, 0, "What the relay protects.");

    public static readonly Setting Frequency = Setting.Choice(
        "system.frequency_hz", new string[] { "50", "60" }, 0, "Nominal frequency. The relay tracks 5 Hz either side.");

    public static readonly Setting VoltageKv = Setting.Number(
        "system.voltage_kv", "kV", 0.001, 1500, 400, "Nominal voltage, line to line: the VT's primary rating.");

    public static readonly Setting CurrentAmps = Setting.Number(
        "system.current_a", "A", 0.01, 100_000, 1000, "Rated current: the CT's primary rating.");

    public static readonly Setting Rotation = Setting.Choice(
        "system.rotation", new string[] { "abc", "acb" }, 0, "The order in which the phases peak.");

    public static readonly Setting MinimumTripMs = Setting.Number(
        "breaker.min_trip_ms", "ms", 20, 1000, 100, "The shortest time for which a trip contact stays closed.");

    public static readonly Setting NoCurrentPercent = Setting.Number(
        "breaker.no_current_percent", "%", 1, 50, 4, "The share of rated current below which a pole carries none.");

    public static readonly Setting BreakerFailureMs = Setting.Number(
        "breaker.failure_ms", "ms", 0, 2000, 200, "Breaker failure (50BF): how long a tripped pole may carry current. 0 is off.");

    internal static Setting[] All => new Setting[]
    {
        Profile, Frequency, VoltageKv, CurrentAmps, Rotation, MinimumTripMs, NoCurrentPercent, BreakerFailureMs,
    };

    public static int NominalHz(SettingValues values) => values.GetChoice(Frequency) == 0 ? 50 : 60;

    public static SettingValues SetNominalHz(SettingValues values, double hertz) => values.Set(Frequency, hertz < 55 ? 0 : 1);

    /// <summary>Sets up voltages and phase currents. A profile with other channels then changes what differs.</summary>
    internal static void Compile(Configuration configuration)
    {
        SettingValues values = configuration.Values;
        Converter converter = configuration.Converter;
        configuration.Put(Parameter.Layout, RelayCore.LayoutVersion);
        configuration.Put(Parameter.Profile, values.GetChoice(Profile));
        configuration.Put(Parameter.NominalHz, NominalHz(values));
        configuration.Put(Parameter.ReverseRotation, values.GetChoice(Rotation));
        configuration.Put(Parameter.SampleRateMilliHz, converter.SampleRateHz * 1000);
        configuration.Put(Parameter.SamplesPerFrame, converter.SamplesPerFrame);
        configuration.Put(Parameter.ConverterBits, converter.Bits);
        configuration.Put(Parameter.ZeroCounts, converter.ZeroCounts);
        configuration.PutPerUnit(Parameter.ChannelSkew, converter.ChannelSkewUs * 1e-6 * converter.SampleRateHz);
        configuration.Put(Parameter.ChannelsInUse, (Phases.All << Channel.Va) | (Phases.All << Channel.Ia));
        configuration.PutPerUnit(Parameter.CurrentNoise,
            converter.NoiseRmsCounts * converter.CurrentRangePu / (1 << (converter.Bits - 1)));
        configuration.PutMs(Parameter.MinimumTripUs, values.Get(MinimumTripMs));
        configuration.PutPerUnit(Parameter.NoCurrentLevel, values.Get(NoCurrentPercent) / 100);
        configuration.PutMs(Parameter.BreakerFailureUs, values.Get(BreakerFailureMs));

        double voltagePeak = values.Get(VoltageKv) * 1000 * Numbers.Root2 / Numbers.Root3;
        double currentPeak = values.Get(CurrentAmps) * Numbers.Root2;
        for (int phase = 0; phase < 3; phase++)
        {
            ScaleChannel(configuration, Channel.Va + phase, voltagePeak, converter.VoltageRangePu);
            ScaleChannel(configuration, Channel.Ia + phase, currentPeak, converter.CurrentRangePu);
        }

        ScaleChannel(configuration, Channel.In, currentPeak, converter.ResidualRangePu);
    }

    internal static void ScaleChannel(Configuration configuration, int channel, double basePeak, double rangePu)
    {
        configuration.BasePeaks[channel] = basePeak;
        configuration.PutPerUnit(Parameter.FirstFullScale + channel, rangePu);
    }
}
