namespace Relay.Device;

/// <summary>One end of a serial line.</summary>
public interface ILink : IDisposable
{
    string Name { get; }

    /// <summary>Waits for bytes, and returns how many came; 0 after that much silence.</summary>
    int Read(byte[] buffer, int timeoutMs);

    void Write(byte[] bytes);
}
