using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Replay;
using Relay.Settings;
using Relay.Settings.Line;
using Relay.Settings.Reclose;

namespace Relay.Native.Tests;

/// <summary>Turns a replay into the script that the core was given.</summary>
internal static class RecordScripts
{
    /// <summary>Null where the record lacks the channels or the waveform that the profile needs.</summary>
    public static FrameScript? Of(Record record, Profile profile, BoardDescription board)
    {
        SettingValues plain = new SettingValues().Set(SystemSettings.Profile, (int)profile);
        SettingValues full = plain.Copy().Set(LineSettings.LengthKm, 250);
        full.TrySet(RecloseSettings.Mode.Key, "adaptive");

        // A record in secondary values cannot be a line of that length.
        return (profile == Profile.Line ? Replay(record, full, board) : null) ?? Replay(record, plain, board);
    }

    private static FrameScript? Replay(Record record, SettingValues settings, BoardDescription board)
    {
        using var recorder = new Recorder();
        try
        {
            Replayer.Replay(record, new ReplayOptions { Settings = settings, Board = board, CreateEngine = () => recorder });
        }
        catch (Exception error) when (error is BadInputException or InvalidDataException)
        {
            return null;
        }

        string name = $"{Path.GetFileName(record.Source)} as {settings.GetText(SystemSettings.Profile)} on {board.Name}";
        return new FrameScript(name, recorder.Parameters, recorder.Frames);
    }

    /// <summary>Replay is open loop, so nothing need run behind this.</summary>
    private sealed class Recorder : ICoreEngine
    {
        private readonly int[] _signals = new int[Signal.Count];

        public int[] Parameters { get; private set; } = [];

        public List<FrameInput> Frames { get; } = [];

        public ReadOnlySpan<int> Events => [];

        public ReadOnlySpan<int> Signals => _signals;

        public void Configure(int[] parameters)
        {
            Parameters = [.. parameters];
            Frames.Clear();
        }

        public int Process(short[] counts, int inputs)
        {
            Frames.Add(new FrameInput([.. counts], inputs));
            return 0;
        }

        public void Dispose()
        {
        }
    }
}
