using Relay.Hal;
using Relay.Records;

namespace Relay.Device;

/// <summary>A folder that stands for the flash, so that a virtual device keeps its settings between runs.</summary>
internal sealed class FolderStore(string folder) : IStore
{
    private const int LargestFile = 1 << 20;

    private readonly string _folder = string.IsNullOrWhiteSpace(folder) || File.Exists(folder)
        ? throw new BadInputException($"'{folder}' cannot be the flash. Give the name of a folder.")
        : Directory.CreateDirectory(folder).FullName;

    public byte[]? Read(string name)
    {
        var file = new FileInfo(Path.Combine(_folder, name));
        try
        {
            return !file.Exists ? null : file.Length > LargestFile ? [] : File.ReadAllBytes(file.FullName);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public void Write(string name, byte[] content)
    {
        try
        {
            File.WriteAllBytes(Path.Combine(_folder, name), content);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The supervisor reads every write back, and raises the alarm.
        }
    }
}
