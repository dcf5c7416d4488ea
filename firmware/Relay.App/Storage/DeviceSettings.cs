using System.Collections;
using Relay.Core;
using Relay.Core.Kernels;
using Relay.Settings;

namespace Relay.App.Storage;

/// <summary>
/// The settings and the calibration of one device. They are stored as text by key, so that later releases read them.
/// </summary>
internal sealed class DeviceSettings
{
    public const int FormatVersion = 1;
    public const string GainPrefix = "calibration.";
    public const double LeastGain = 0.9;
    public const double MostGain = 1.1;

    private readonly double[] _gains = new double[Channel.Count];

    public DeviceSettings()
    {
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            _gains[channel] = 1;
        }
    }

    public SettingValues Values { get; } = new();

    public double Gain(int channel) => _gains[channel];

    /// <summary>Default settings with this calibration, which belongs to the board and not to what it protects.</summary>
    public DeviceSettings CalibrationOnly()
    {
        var copy = new DeviceSettings();
        _gains.CopyTo(copy._gains, 0);
        return copy;
    }

    public DeviceSettings Copy()
    {
        DeviceSettings copy = CalibrationOnly();
        copy.Values.Overlay(Values);
        return copy;
    }

    /// <summary>Returns what is wrong, or null.</summary>
    public string? TrySet(string key, string text)
    {
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            if (Ascii.Lower(key) == GainPrefix + Words.Terminal(channel))
            {
                double gain = text == "default" ? 1 : (double)DecimalText.Parse(text) / DecimalText.Million;
                bool inRange = gain >= LeastGain && gain <= MostGain;
                _gains[channel] = inRange ? gain : _gains[channel];
                return inRange ? null : key + " must be a number from 0.9 to 1.1, not '" + text + "'";
            }
        }

        return Values.TrySet(key, text);
    }

    /// <summary>
    /// Takes in stored text. Returns what is wrong, or null. A key that this release lacks may matter, so it is wrong.
    /// </summary>
    public string? TryRead(byte[] content)
    {
        foreach (string line in Bytes.ToText(content, 0, content.Length).Split('\n'))
        {
            int equals = line.IndexOf('=');
            string? problem = line.Length == 0 ? null
                : equals <= 0 || equals == line.Length - 1 ? "'" + line + "' is not key=value"
                : TrySet(line.Substring(0, equals), line.Substring(equals + 1));
            if (problem != null)
            {
                return problem;
            }
        }

        return null;
    }

    /// <summary>A <c>key=value</c> for each value that was given.</summary>
    public ArrayList Lines()
    {
        var lines = new ArrayList();
        foreach (Setting setting in SettingCatalog.All)
        {
            if (Values.IsSet(setting))
            {
                lines.Add(setting.Key + "=" + Values.GetText(setting));
            }
        }

        for (int channel = 0; channel < Channel.Count; channel++)
        {
            if (_gains[channel] != 1)
            {
                lines.Add(GainPrefix + Words.Terminal(channel) + "=" + DecimalText.Format(_gains[channel]));
            }
        }

        return lines;
    }

    public byte[] ToBytes()
    {
        string text = "";
        foreach (string line in Lines())
        {
            text += line + "\n";
        }

        return Bytes.FromText(text);
    }

    /// <summary>The core's parameters, with each channel's full scale corrected by its gain.</summary>
    public int[] Calibrate(Configuration configuration)
    {
        int[] parameters = new int[Parameter.Count];
        configuration.Parameters.CopyTo(parameters, 0);
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            int place = Parameter.FirstFullScale + channel;
            parameters[place] = (int)Numbers.Min((parameters[place] * _gains[channel]) + 0.5, PerUnit.MaxSample);
        }

        return parameters;
    }
}
