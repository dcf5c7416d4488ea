using System.Buffers.Binary;
using Relay.App.Console;
using Relay.Core;
using Relay.Hal.Virtual;
using Relay.Records;

namespace Relay.Device;

/// <summary>The core as a relay's interpreter runs it, one frame for each line on the console. It moves no contact.</summary>
public sealed class PortEngine : ICoreEngine
{
    private const int ChangeBytes = 5;

    private readonly DeviceClient _client;
    private readonly AnswerFields _fields;
    private readonly int[] _signals = new int[Signal.Count];

    private int[] _events = [];

    /// <summary>The engine owns the client.</summary>
    internal PortEngine(DeviceClient client)
    {
        _client = client;
        _fields = new AnswerFields(client.Name, []);
    }

    public ReadOnlySpan<int> Events => _events;

    public ReadOnlySpan<int> Signals => _signals;

    public static PortEngine Open(string port) => new(new DeviceClient(new SerialLink(port)));

    public void Configure(int[] parameters)
    {
        // A short line first, so that a slow answer to the next is not taken for an empty port.
        _client.Ask("status");
        if (new AnswerFields(_client.Name, _client.Ask("core"))["shape"] != $"{CoreShape.Fingerprint()}")
        {
            throw new BadInputException(
                $"{_client.Name}: the relay's core takes other parameters than this tool's. Build both from one release.");
        }

        byte[] data = new byte[4 * parameters.Length];
        for (int place = 0; place < parameters.Length; place++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(data.AsSpan(4 * place), parameters[place]);
        }

        _client.Ask($"core load {Convert.ToBase64String(data)}");
        _events = [];
        Array.Clear(_signals);
    }

    public int Process(short[] counts, int inputs)
    {
        byte[] data = new byte[2 * (counts.Length + 1)];
        for (int place = 0; place <= counts.Length; place++)
        {
            BinaryPrimitives.WriteInt16LittleEndian(data.AsSpan(2 * place), place == 0 ? (short)inputs : counts[place - 1]);
        }

        byte[] result = [.. _client.Ask($"core frame {Convert.ToBase64String(data)}").SelectMany(_fields.Base64)];
        int changesAt = result.Length < 2 ? int.MaxValue : 2 + (4 * result[1]);
        if (changesAt > result.Length || (result.Length - changesAt) % ChangeBytes != 0)
        {
            throw _fields.Strange("a frame's result of the wrong length");
        }

        _events = [.. result[2..changesAt].Chunk(4).Select(word => BinaryPrimitives.ReadInt32LittleEndian(word))];
        foreach (byte[] change in result[changesAt..].Chunk(ChangeBytes))
        {
            int signal = change[0] < Signal.Count ? change[0] : throw _fields.Strange("an unknown signal");
            _signals[signal] = BinaryPrimitives.ReadInt32LittleEndian(change.AsSpan(1));
        }

        return result[0];
    }

    public void Dispose() => _client.Dispose();
}
