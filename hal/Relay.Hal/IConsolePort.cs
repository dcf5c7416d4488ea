namespace Relay.Hal;

/// <summary>The serial line of the console.</summary>
public interface IConsolePort
{
    /// <summary>Takes the bytes that have arrived, without waiting, and returns how many.</summary>
    int Read(byte[] buffer);

    void Write(byte[] bytes);
}
