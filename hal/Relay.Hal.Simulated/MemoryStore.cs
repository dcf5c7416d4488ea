using System;
using System.Collections;

namespace Relay.Hal.Simulated;

/// <summary>Flash in memory, of the worst kind: a write first erases the file, and then fills it byte by byte.</summary>
public sealed class MemoryStore : IStore
{
    private readonly ArrayList _names = new();
    private readonly ArrayList _contents = new();

    /// <summary>How many more steps succeed before the power fails. An erase is one step, and so is each byte.</summary>
    public int StepsLeft { get; set; } = int.MaxValue;

    public byte[]? Read(string name)
    {
        int place = _names.IndexOf(name);
        if (place < 0)
        {
            return null;
        }

        byte[] content = (byte[])_contents[place]!;
        return Head(content, content.Length);
    }

    public void Write(string name, byte[] content)
    {
        if (StepsLeft == 0)
        {
            return;
        }

        int length = content.Length < StepsLeft ? content.Length : StepsLeft - 1;
        StepsLeft -= 1 + length;
        if (!_names.Contains(name))
        {
            _names.Add(name);
            _contents.Add(content);
        }

        _contents[_names.IndexOf(name)] = Head(content, length);
    }

    private static byte[] Head(byte[] content, int length)
    {
        byte[] head = new byte[length];
        Array.Copy(content, head, length);
        return head;
    }
}
