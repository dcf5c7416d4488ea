using System;
using System.Diagnostics;
using System.IO;

namespace Relay.Hal.Esp32;

/// <summary>Files on the image's internal littlefs volume.</summary>
internal sealed class FlashStore : IStore
{
    private const string Volume = "I:\\";

    public byte[]? Read(string name)
    {
        try
        {
            return File.Exists(Volume + name) ? File.ReadAllBytes(Volume + name) : null;
        }
        catch (Exception error)
        {
            Debug.WriteLine("Cannot read " + name + ": " + error.Message);
            return new byte[0];
        }
    }

    public void Write(string name, byte[] content)
    {
        try
        {
            File.WriteAllBytes(Volume + name, content);
        }
        catch (Exception error)
        {
            Debug.WriteLine("Cannot write " + name + ": " + error.Message);
        }
    }
}
