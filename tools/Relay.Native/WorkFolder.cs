namespace Relay.Native;

/// <summary>A private temporary folder for one run of a compiler or a harness.</summary>
internal sealed class WorkFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("relay-").FullName;

    public string this[string name] => Path.Combine(Root, name);

    public void Dispose()
    {
        try
        {
            Directory.Delete(Root, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Windows will not delete a library that is still loaded. It is left to the system's own clean-up.
        }
    }
}
