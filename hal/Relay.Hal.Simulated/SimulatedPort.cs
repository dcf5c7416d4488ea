using System;
using System.Collections;

namespace Relay.Hal.Simulated;

/// <summary>A serial line in memory. The far end uses <see cref="Send"/> and <see cref="Receive"/>.</summary>
public sealed class SimulatedPort : IConsolePort
{
    private readonly ArrayList _arriving = new();
    private readonly ArrayList _written = new();

    private int _taken;

    public void Send(byte[] bytes) => _arriving.Add(bytes);

    /// <summary>The oldest write that has not been received, or null.</summary>
    public byte[]? Receive()
    {
        if (_written.Count == 0)
        {
            return null;
        }

        byte[]? bytes = (byte[]?)_written[0];
        _written.RemoveAt(0);
        return bytes;
    }

    public int Read(byte[] buffer)
    {
        if (_arriving.Count == 0)
        {
            return 0;
        }

        byte[] oldest = (byte[])_arriving[0]!;
        int count = oldest.Length - _taken < buffer.Length ? oldest.Length - _taken : buffer.Length;
        Array.Copy(oldest, _taken, buffer, 0, count);
        _taken += count;
        if (_taken == oldest.Length)
        {
            _arriving.RemoveAt(0);
            _taken = 0;
        }

        return count;
    }

    public void Write(byte[] bytes) => _written.Add(bytes);
}
