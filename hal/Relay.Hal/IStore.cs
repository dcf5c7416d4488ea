namespace Relay.Hal;

/// <summary>Small files in flash. A write may be cut short at any byte, and it stalls both processors.</summary>
public interface IStore
{
    /// <summary>Null where there is no such file; empty where it cannot be read.</summary>
    byte[]? Read(string name);

    /// <summary>Replaces a file. A failure is silent: only reading back tells what the flash holds.</summary>
    void Write(string name, byte[] content);
}
