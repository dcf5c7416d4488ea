using Relay.Core;
using Relay.Settings;

namespace Relay.Native.Tests;

/// <summary>Seeded frames that no power system would give, with converters and settings at the ends of their ranges.</summary>
internal sealed class RandomScripts(int seed)
{
    private const double DurationS = 0.7;

    private readonly Random _random = new(seed);

    public FrameScript Next(Profile profile)
    {
        Converter converter = AnyConverter();
        SettingValues settings = AnySettings(profile, converter);
        double hertz = SystemSettings.NominalHz(settings) + Pick(0, 0, -5, 5, Between(-8, 8));
        int samplesPerStretch = (int)(converter.SampleRateHz * Between(0.02, 0.15));

        // A calm start arms the elements; after it, each stretch changes some of the channels.
        Func<double, double>[] waves =
            [.. Enumerable.Range(0, Channel.Count).Select(channel => Calm(converter, channel, profile))];
        List<FrameInput> frames = [];
        int inputs = 0;
        short[] counts = [];
        for (int sample = 0; sample < DurationS * converter.SampleRateHz; sample++)
        {
            if (sample > 0.12 * converter.SampleRateHz && sample % samplesPerStretch == 0)
            {
                int changed = Pick(127, _random.Next(128), 0b1001001, 0b0010010, 0b0111000);
                waves = [.. waves.Select(
                    (wave, channel) => Phases.Has(changed, channel) ? AnyWave(converter, channel, profile) : wave)];
                inputs = Pick(0, 0, 0, 0, 0, 0, _random.Next(8), _random.Next(8), Inputs.Reset, _random.Next(128));
            }

            int place = sample % converter.SamplesPerFrame * Channel.Count;
            if (place == 0)
            {
                counts = new short[converter.SamplesPerFrame * Channel.Count];
                frames.Add(new FrameInput(counts, inputs));
            }

            for (int channel = 0; channel < Channel.Count; channel++)
            {
                counts[place + channel] =
                    Convert(converter, waves[channel](2 * Math.PI * hertz * sample / converter.SampleRateHz));
            }
        }

        return new FrameScript($"{profile}, seed {seed}", SettingsCompiler.Compile(settings, converter).Parameters, frames);
    }

    /// <summary>Settings that the compiler accepts: a few, or most, at an end of their range.</summary>
    public SettingValues AnySettings(Profile profile, Converter converter, SettingValues? from = null)
    {
        SettingValues values = from ?? new SettingValues().Set(SystemSettings.Profile, (int)profile);
        double share = Pick(0.1, 0.4, 0.9);
        foreach (Setting setting in SettingCatalog.All.Where(
            setting => setting != SystemSettings.Profile && _random.NextDouble() < share))
        {
            double middle = setting.Minimum
                + ((setting.Maximum - setting.Minimum) * Math.Pow(_random.NextDouble(), setting.Choices is null ? 3 : 1));
            SettingValues tried = values.Copy().Set(
                setting, Pick(setting.Minimum, setting.Maximum, setting.Choices is null ? middle : Math.Round(middle)));
            if (SettingsCompiler.Compile(tried, converter).Problem is null
                || SettingsCompiler.Compile(values, converter).Problem is not null)
            {
                values = tried;
            }
        }

        return SettingsCompiler.Compile(values, converter).Problem is null ? values : AnySettings(profile, converter, from);
    }

    private Converter AnyConverter()
    {
        int bits = Pick(12, 16);
        double rateHz = Pick(10_000, 10_000, 6000, 24_000, Between(6000, 24_000));
        return new Converter
        {
            SampleRateHz = rateHz,
            SamplesPerFrame = (int)Math.Ceiling(rateHz * Pick(0.00025, 0.0005, 0.00083)),
            Bits = bits,
            ZeroCounts = bits == 12 ? 2048 : 0,
            ChannelSkewUs = bits == 12 ? 1e6 / rateHz / Channel.Count : 0,
            NoiseRmsCounts = Pick(0.5, 2, 100),
            VoltageRangePu = Pick(1.5, 2.5, 8),
            CurrentRangePu = Pick(4, 32, 64.0),
            ResidualRangePu = Pick(0.05, 0.5, 64),
        };
    }

    // Waves give a part of full scale for an angle of the fundamental.
    private static Func<double, double> Calm(Converter converter, int channel, Profile profile)
    {
        double size = channel == Channel.In ? 0
            : channel >= Channel.Ia ? 0.5 / converter.CurrentRangePu
            : profile == Profile.Transformer ? -0.5 / converter.CurrentRangePu
            : 1 / converter.VoltageRangePu;
        return angle => size * Math.Sin(angle - (channel % 3 * 2 * Math.PI / 3));
    }

    private Func<double, double> AnyWave(Converter converter, int channel, Profile profile)
    {
        double size = Pick(0.99, 0.99, 3, Between(0, 1), Math.Pow(10, Between(-4, 0)));
        double shift = Between(0, 2 * Math.PI);
        double order = Pick(1, 1, 1, 1, 2, 3, 5, Between(0, 80));
        return Pick(
            Calm(converter, channel, profile),
            _ => 0,
            _ => size * Between(-1, 1),
            _ => 0.99 * Pick(-1, 1),
            angle => size * Math.Sin(angle + shift),
            angle => size * Math.Sin((order * angle) + shift),
            angle => size * Math.Sign(Math.Sin((order * angle) + shift)),
            angle => size * Math.Sign(shift - Math.PI) * (1 - Math.Cos(angle)) / 2,
            angle => Math.Min(size, 0.99) * Math.Sign(shift - Math.PI));
    }

    /// <summary>The noise keeps a channel from being taken for stuck, which would put the elements to sleep.</summary>
    private short Convert(Converter converter, double part)
    {
        int rail = 1 << (converter.Bits - 1);
        return (short)(converter.ZeroCounts + Math.Clamp((int)(part * rail) + _random.Next(-2, 3), -rail, rail - 1));
    }

    private T Pick<T>(params ReadOnlySpan<T> choices) => choices[_random.Next(choices.Length)];

    private double Between(double least, double most) => least + ((most - least) * _random.NextDouble());
}
