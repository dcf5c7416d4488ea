using Relay.Core;
using Relay.Settings;

namespace Relay.App.Recording;

/// <summary>One oscillographic record. Its memory is used again for a later one.</summary>
internal sealed class Capture
{
    public Capture(int words) => Words = new short[words];

    /// <summary>Frames as the waveform ring holds them.</summary>
    public short[] Words { get; }

    /// <summary>From 1 at power-up; 0 while unused.</summary>
    public int Number { get; set; }

    /// <summary>The event word that triggered it, or the first trip in it.</summary>
    public int Cause { get; set; }

    public long FirstFrame { get; set; }

    public int TriggerFrame { get; set; }

    public int Frames { get; set; }

    public bool IsFilling { get; set; }

    public long StartUs { get; set; }

    /// <summary>The settings at the time, which say what a count stands for.</summary>
    public Configuration? Configuration { get; set; }

    public int[]? Parameters { get; set; }

    public bool HoldsTrip => EventWord.KindOf(Cause) == EventKind.Trip;
}
