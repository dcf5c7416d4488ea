using System;
using Relay.Core;
using Relay.Settings;

namespace Relay.Hal.Simulated;

/// <summary>A model of the native task around the core's C#. Its owner hands it each frame, or says that one was lost.</summary>
public sealed class SimulatedProtection : IProtection
{
    private const int EventCapacity = 128;
    private const int ResetFrames = 8;
    private const int Operating = Outputs.TripAny | Outputs.Close | Outputs.BackTrip;

    private readonly RelayCore _core = new();
    private readonly Converter _converter;
    private readonly int _wordsPerFrame;
    private readonly short[] _ring;
    private readonly long[] _eventFrames = new long[EventCapacity];
    private readonly int[] _eventWords = new int[EventCapacity];

    private ProtectionStatus _status = new();
    private int _firstEvent;
    private int _eventCount;
    private int _inhibit;
    private int _resetFramesLeft;
    private int _lostInput;
    private int _pulsed;
    private int _pulseFramesLeft;

    public SimulatedProtection(Converter converter)
    {
        _converter = converter;
        _wordsPerFrame = WaveformRing.WordsPerFrame(converter);
        _ring = new short[WaveformRing.Frames * _wordsPerFrame];
    }

    public bool IsRunning { get; private set; }

    public int Contacts => _status.Outputs;

    /// <summary>What the next start answers, to stand for hardware that has failed.</summary>
    public ProtectionResult StartResult { get; set; }

    public bool WasWatchdogReset { get; set; }

    public ProtectionResult Start(int[] parameters)
    {
        ProtectionResult halted = Halt();
        if (halted != ProtectionResult.Ok || StartResult != ProtectionResult.Ok)
        {
            return halted != ProtectionResult.Ok ? halted : StartResult;
        }

        _core.Configure(parameters);
        _status = new ProtectionStatus { Outputs = Outputs.RecloseBlock };
        _eventCount = 0;
        _lostInput = 0;
        _resetFramesLeft = 0;
        _pulseFramesLeft = 0;
        IsRunning = true;
        return ProtectionResult.Ok;
    }

    public ProtectionResult Halt()
    {
        if ((Contacts & Operating) != 0)
        {
            return ProtectionResult.Interlocked;
        }

        IsRunning = false;
        _status.Outputs = Outputs.RecloseBlock;
        return ProtectionResult.Ok;
    }

    public void RunFrame(short[] counts, int openPoles)
    {
        if (!IsRunning)
        {
            return;
        }

        _status.Inputs = openPoles | _inhibit | _lostInput | (_resetFramesLeft > 0 ? Inputs.Reset : 0);
        _lostInput = 0;
        _resetFramesLeft -= _resetFramesLeft > 0 ? 1 : 0;
        _status.Outputs = WithPulse(_core.Process(counts, _status.Inputs));
        for (int place = 0; place < _core.EventCount; place++)
        {
            Queue(_core.Events[place]);
        }

        Array.Copy(counts, 0, _ring, PlaceOf(_status.Frames), _wordsPerFrame - 2);
        EndFrame(_status.Inputs);
    }

    /// <summary>A frame passes that the core never sees: the converter dropped it, or the task came too late for it.</summary>
    public void LoseFrame(bool taskWasLate)
    {
        if (!IsRunning)
        {
            return;
        }

        _lostInput = Inputs.FrameLost;
        _status.FramesLost++;
        _status.LateFrames += taskWasLate ? 1 : 0;
        Array.Clear(_ring, PlaceOf(_status.Frames), _wordsPerFrame);
        EndFrame(Inputs.FrameLost);
    }

    public void SetInputs(int bits)
    {
        _inhibit = bits & Inputs.Inhibit;
        _resetFramesLeft = (bits & Inputs.Reset) != 0 ? ResetFrames : _resetFramesLeft;
    }

    public void ReadStatus(ProtectionStatus status)
    {
        status.Frames = _status.Frames;
        status.Outputs = _status.Outputs;
        status.Inputs = _status.Inputs;
        status.FramesLost = _status.FramesLost;
        status.LateFrames = _status.LateFrames;
        status.EventsDropped = _status.EventsDropped;
        status.WasWatchdogReset = WasWatchdogReset;
    }

    public int ReadEvents(int[] buffer)
    {
        int count = 0;
        for (; _eventCount > 0 && 3 * (count + 1) <= buffer.Length; count++)
        {
            buffer[3 * count] = (int)_eventFrames[_firstEvent];
            buffer[(3 * count) + 1] = (int)(_eventFrames[_firstEvent] >> 32);
            buffer[(3 * count) + 2] = _eventWords[_firstEvent];
            _firstEvent = (_firstEvent + 1) % EventCapacity;
            _eventCount--;
        }

        return count;
    }

    public void ReadSignals(int[] signals) => Array.Copy(_core.Signals, signals, Signal.Count);

    public int ReadWaveform(int firstFrameLow, short[] buffer)
    {
        int waiting = (int)_status.Frames - firstFrameLow;
        if (waiting > WaveformRing.Frames)
        {
            return -1;
        }

        int count = 0;
        for (; count < waiting && (count + 1) * _wordsPerFrame <= buffer.Length; count++)
        {
            Array.Copy(_ring, PlaceOf(firstFrameLow + count), buffer, count * _wordsPerFrame, _wordsPerFrame);
        }

        return count;
    }

    public ProtectionResult Pulse(int outputs, int milliseconds)
    {
        if (!IsRunning)
        {
            return ProtectionResult.NotRunning;
        }

        if (_pulseFramesLeft > 0 || ((outputs & Outputs.Close) != 0 && !MayClose(Contacts)))
        {
            return ProtectionResult.Interlocked;
        }

        _pulsed = outputs;
        _pulseFramesLeft = (int)(milliseconds * _converter.SampleRateHz / 1000 / _converter.SamplesPerFrame);
        return ProtectionResult.Ok;
    }

    private static bool MayClose(int outputs) => (outputs & ~Outputs.Close) == Outputs.Healthy;

    private int PlaceOf(long frame) => (int)(frame & (WaveformRing.Frames - 1)) * _wordsPerFrame;

    private int WithPulse(int outputs)
    {
        if (_pulseFramesLeft == 0 || ((_pulsed & Outputs.Close) != 0 && !MayClose(outputs)))
        {
            _pulseFramesLeft = 0;
            return outputs;
        }

        _pulseFramesLeft--;
        return (outputs | _pulsed) & ~(_pulsed & Outputs.Healthy);
    }

    private void Queue(int word)
    {
        if (_eventCount == EventCapacity)
        {
            _status.EventsDropped++;
            return;
        }

        int place = (_firstEvent + _eventCount++) % EventCapacity;
        _eventFrames[place] = _status.Frames;
        _eventWords[place] = word;
    }

    private void EndFrame(int inputs)
    {
        int end = PlaceOf(_status.Frames) + _wordsPerFrame;
        _ring[end - 2] = (short)Contacts;
        _ring[end - 1] = (short)inputs;
        _status.Frames++;
    }
}
