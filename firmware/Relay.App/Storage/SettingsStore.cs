using Relay.Hal;
using Relay.Settings;

namespace Relay.App.Storage;

/// <summary>
/// The settings in force, and their copy in flash. Where there are none to trust, the defaults serve for metering only.
/// </summary>
internal sealed class SettingsStore
{
    private readonly TwoSlotFile _file;

    /// <summary>Loads the settings, and mends a copy that is not whole. It may write flash.</summary>
    public SettingsStore(IStore store, Converter converter)
    {
        _file = new TwoSlotFile(store, "relay-settings");
        byte[]? content = _file.Content;
        var stored = new DeviceSettings();
        Reason = content == null ? null
            : _file.Version != DeviceSettings.FormatVersion ? "they are in format " + _file.Version + ", from a later release"
            : stored.TryRead(content);
        Configuration compiled = SettingsCompiler.Compile(stored.Values, converter);
        Reason ??= content == null ? null : compiled.Problem;
        Problem = _file.IsAbsent ? Notice.NoSettings
            : content == null ? Notice.SettingsDamaged
            : Reason != null ? Notice.SettingsUnusable
            : Notice.None;
        Active = Reason == null ? stored : stored.CalibrationOnly();
        Configuration = Reason == null ? compiled : SettingsCompiler.Compile(Active.Values, converter);
        WasMended = content != null && !_file.IsMirrored;
        if (WasMended)
        {
            _file.Mirror();
        }
    }

    public DeviceSettings Active { get; private set; }

    /// <summary>The settings in force, compiled but not calibrated.</summary>
    public Configuration Configuration { get; private set; }

    /// <summary>The <see cref="Notice"/> that keeps the relay out of service, if any.</summary>
    public int Problem { get; private set; }

    /// <summary>Why whole settings are unusable, or null.</summary>
    public string? Reason { get; private set; }

    public bool WasMended { get; }

    public bool IsMirrored => _file.IsMirrored;

    public int Generation => _file.Generation;

    /// <summary>Puts settings in force only if they reached the flash.</summary>
    public bool Replace(DeviceSettings settings, Configuration compiled)
    {
        if (!_file.Save(DeviceSettings.FormatVersion, settings.ToBytes()))
        {
            return false;
        }

        Active = settings;
        Configuration = compiled;
        Problem = Notice.None;
        Reason = null;
        return true;
    }
}
