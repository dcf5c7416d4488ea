using System.Collections;
using Relay.Core;
using Relay.Core.Kernels;

namespace Relay.Settings;

/// <summary>Settings compiled for one converter: the core's parameter block, and what the user should know about it.</summary>
public sealed class Configuration
{
    private readonly ArrayList _warnings = new();
    private readonly double[] _derivedValues = new double[SettingCatalog.All.Length];

    internal Configuration(SettingValues values, Converter converter)
    {
        Values = values;
        Converter = converter;
    }

    public SettingValues Values { get; }

    public Converter Converter { get; }

    public Profile Profile => (Profile)Values.GetChoice(SystemSettings.Profile);

    /// <summary>For <see cref="RelayCore.Configure"/>. Not to be used where there is a <see cref="Problem"/>.</summary>
    public int[] Parameters { get; } = new int[Parameter.Count];

    /// <summary>For each <see cref="Channel"/>, the primary volts or amperes, peak, that are one per unit.</summary>
    public double[] BasePeaks { get; } = new double[Channel.Count];

    /// <summary>Why the settings cannot be used together, or null.</summary>
    public string? Problem { get; private set; }

    public string[] Warnings
    {
        get
        {
            string[] warnings = new string[_warnings.Count];
            _warnings.CopyTo(warnings);
            return warnings;
        }
    }

    /// <summary>The value in use: the given one, else the constant or derived default; 0 where none could be derived.</summary>
    public double ValueOf(Setting setting) =>
        Values.GetOr(setting, setting.Derivation == null ? setting.Default : _derivedValues[SettingCatalog.PlaceOf(setting)]);

    /// <summary>Gives a derived setting its default, and returns the value in use.</summary>
    internal double Derive(Setting setting, double byDefault)
    {
        _derivedValues[SettingCatalog.PlaceOf(setting)] = byDefault;
        return Values.GetOr(setting, byDefault);
    }

    internal void Warn(string warning) => _warnings.Add(warning);

    internal void Refuse(string problem) => Problem ??= problem;

    internal void Put(int parameter, double value)
    {
        const double Limit = 2e9;
        Parameters[parameter] = (int)(value > Limit ? Limit : value < -Limit ? -Limit : value + (value < 0 ? -0.5 : 0.5));
    }

    internal void PutPerUnit(int parameter, double value) => Put(parameter, value * PerUnit.One);

    internal void PutMs(int microsecondParameter, double milliseconds) => Put(microsecondParameter, milliseconds * 1000);

    /// <summary>Primary RMS amperes in per unit of the phase currents' base, held to what a sample can be.</summary>
    internal double AmpsToPerUnit(double amps)
    {
        const double Largest = (double)PerUnit.MaxSample / PerUnit.One;
        double perUnit = amps * Numbers.Root2 / BasePeaks[Channel.Ia];
        return perUnit > Largest ? Largest : perUnit;
    }
}
