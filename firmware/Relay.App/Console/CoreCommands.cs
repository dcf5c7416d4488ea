using System;
using Relay.Core;
using Relay.Hal;

namespace Relay.App.Console;

/// <summary>Steps a second, interpreted core through frames that the host sends. It has no way to the contacts.</summary>
internal sealed class CoreCommands
{
    private readonly BoardLayout _layout;

    private RelayCore? _core;
    private short[]? _counts;
    private int[]? _sentSignals;

    public CoreCommands(BoardLayout layout) => _layout = layout;

    public string? Run(Request request)
    {
        if (request.ArgumentCount == 0)
        {
            request.Say("board " + _layout.Name);
            request.Say("shape " + CoreShape.Fingerprint());
            return null;
        }

        string step = request.Argument(0);
        if (!request.IsChecked || request.ArgumentCount != 2 || (step != "load" && step != "frame"))
        {
            return "this is for relay replay --port, which sends checked lines";
        }

        try
        {
            byte[] data = Convert.FromBase64String(request.Argument(1));
            return step == "load" ? Load(data) : Step(request, data);
        }
        catch (Exception error)
        {
            // The core trusts its parameters, so wrong ones may take it past the end of an array.
            _counts = null;
            return "the core cannot run this data: " + error.Message;
        }
    }

    private string? Load(byte[] data)
    {
        _counts = null;
        if (data.Length != 4 * Parameter.Count)
        {
            return "the core takes " + Parameter.Count + " parameters";
        }

        int[] parameters = new int[Parameter.Count];
        for (int place = 0; place < parameters.Length; place++)
        {
            parameters[place] = Bytes.ReadInt(data, 4 * place);
        }

        int samples = parameters[Parameter.SamplesPerFrame];
        if (samples < 1 || samples > RelayCore.MaxSamplesPerFrame)
        {
            return "a frame holds 1 to " + RelayCore.MaxSamplesPerFrame + " samples";
        }

        _core ??= new RelayCore();
        _core.Configure(parameters);
        _sentSignals = new int[Signal.Count];
        _counts = new short[samples * Channel.Count];
        return null;
    }

    // In: the inputs and the counts, as 16-bit words.
    private string? Step(Request request, byte[] data)
    {
        if (_counts == null || data.Length != 2 * (_counts.Length + 1))
        {
            return _counts == null ? "load the parameters first" : "a frame is " + (_counts.Length + 1) + " words";
        }

        for (int place = 0; place < _counts.Length; place++)
        {
            _counts[place] = (short)(data[(2 * place) + 2] | (data[(2 * place) + 3] << 8));
        }

        int outputs = _core!.Process(_counts, data[0] | (data[1] << 8));
        request.Say(Convert.ToBase64String(Result(_core, outputs, _sentSignals!)));
        return null;
    }

    // Out: a byte of outputs, a byte that counts the events, the events, and a byte and a word for each signal that changed.
    private static byte[] Result(RelayCore core, int outputs, int[] sentSignals)
    {
        byte[] result = new byte[2 + (4 * core.EventCount) + (5 * Signal.Count)];
        result[0] = (byte)outputs;
        result[1] = (byte)core.EventCount;
        int length = 2;
        for (int place = 0; place < core.EventCount; place++, length += 4)
        {
            Bytes.WriteInt(result, length, core.Events[place]);
        }

        int[] signals = core.Signals;
        for (int signal = 0; signal < Signal.Count; signal++)
        {
            if (signals[signal] != sentSignals[signal])
            {
                sentSignals[signal] = signals[signal];
                result[length] = (byte)signal;
                Bytes.WriteInt(result, length + 1, signals[signal]);
                length += 5;
            }
        }

        return Bytes.Slice(result, 0, length);
    }
}
