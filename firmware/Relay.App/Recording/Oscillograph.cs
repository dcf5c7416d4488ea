using System;
using Relay.Core;
using Relay.Hal;
using Relay.Settings;

namespace Relay.App.Recording;

/// <summary>Copies the waveforms around an event out of the native ring, before the ring comes round again.</summary>
internal sealed class Oscillograph
{
    public const int Capacity = 4;

    private const int PreTriggerMs = 100;
    private const int PostTriggerMs = 300;
    private const int ChunkFrames = 32;

    private readonly IProtection _protection;
    private readonly int _wordsPerFrame;
    private readonly int _preTriggerFrames;
    private readonly int _recordFrames;
    private readonly short[] _chunk;

    private Capture? _newest;

    public Oscillograph(IProtection protection, Converter converter)
    {
        double framesPerMs = converter.SampleRateHz / converter.SamplesPerFrame / 1000;
        _protection = protection;
        _wordsPerFrame = WaveformRing.WordsPerFrame(converter);
        _preTriggerFrames = (int)(PreTriggerMs * framesPerMs);
        _recordFrames = (int)((PreTriggerMs + PostTriggerMs) * framesPerMs);
        _chunk = new short[ChunkFrames * _wordsPerFrame];
        for (int slot = 0; slot < Capacity; slot++)
        {
            Captures[slot] = new Capture(_recordFrames * _wordsPerFrame);
        }
    }

    public Capture[] Captures { get; } = new Capture[Capacity];

    /// <summary>
    /// Begins a record at the end of a frame, for the caller to stamp. Null where one in hand will show the event.
    /// </summary>
    public Capture? Trigger(long frame, int cause)
    {
        bool isTrip = EventWord.KindOf(cause) == EventKind.Trip;
        if (_newest != null && _newest.IsFilling && frame + _preTriggerFrames < _newest.FirstFrame + _recordFrames)
        {
            _newest.Cause = isTrip && !_newest.HoldsTrip ? cause : _newest.Cause;
            return null;
        }

        Capture capture = LeastWanted();
        capture.Number = _newest == null ? 1 : (_newest.Number % 999_999) + 1;
        capture.Cause = cause;
        capture.TriggerFrame = frame < _preTriggerFrames ? (int)frame + 1 : _preTriggerFrames;
        capture.FirstFrame = frame + 1 - capture.TriggerFrame;
        capture.Frames = 0;
        capture.IsFilling = true;
        return _newest = capture;
    }

    /// <summary>Returns false if the ring had overwritten part of a record, which then ends there.</summary>
    public bool Fill()
    {
        bool isWhole = true;
        foreach (Capture capture in Captures)
        {
            isWhole &= !capture.IsFilling || Fill(capture);
        }

        return isWhole;
    }

    /// <summary>Ends the records in hand, before the frames are counted from 0 again.</summary>
    public void Finish()
    {
        foreach (Capture capture in Captures)
        {
            capture.IsFilling = false;
        }
    }

    private bool Fill(Capture capture)
    {
        int count;
        do
        {
            count = _protection.ReadWaveform((int)(capture.FirstFrame + capture.Frames), _chunk);
            int room = _recordFrames - capture.Frames;
            int taken = count < 0 ? 0 : count < room ? count : room;
            Array.Copy(_chunk, 0, capture.Words, capture.Frames * _wordsPerFrame, taken * _wordsPerFrame);
            capture.Frames += taken;
            capture.IsFilling = count >= 0 && capture.Frames < _recordFrames;
        }
        while (capture.IsFilling && count == ChunkFrames);
        return count >= 0;
    }

    // A run of starts must not push out the record of a trip.
    private Capture LeastWanted()
    {
        Capture least = Captures[0];
        foreach (Capture capture in Captures)
        {
            least = Worth(capture) < Worth(least) ? capture : least;
        }

        return least;
    }

    private static int Worth(Capture capture) =>
        capture.Number + (capture.HoldsTrip ? 1 << 24 : 0) + (capture.IsFilling ? 1 << 25 : 0);
}
