using System.Text;

namespace Relay.Records;

/// <summary>Writes files whole or not at all: a failure leaves what was there before.</summary>
public static class AtomicFile
{
    public static void WriteText(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, Action<Stream> write) => WriteTogether((path, write));

    /// <summary>Replaces none of the files until all of them are written.</summary>
    public static void WriteTogether(params (string Path, Action<Stream> Write)[] files)
    {
        Array.ForEach(files, file => CheckTarget(file.Path));
        string[] drafts = [.. files.Select(file => Path.Combine(FolderOf(file.Path), $".relay-{Guid.NewGuid():N}.tmp"))];
        try
        {
            for (int i = 0; i < files.Length; i++)
            {
                using var stream = new FileStream(drafts[i], FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
                files[i].Write(stream);
            }

            for (int i = 0; i < files.Length; i++)
            {
                File.Move(drafts[i], files[i].Path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{files[^1].Path} cannot be written. "
                    + $"Choose a folder that you can write to and that has room. {error.Message}", error);
        }
        finally
        {
            Array.ForEach(Array.FindAll(drafts, File.Exists), File.Delete);
        }
    }

    /// <summary>Refuses a path that cannot become a file, so that a command can say so before it does its work.</summary>
    public static void CheckTarget(string path)
    {
        if (string.IsNullOrWhiteSpace(Path.GetFileName(path)) || Directory.Exists(path))
        {
            throw new BadInputException($"'{path}' is not a file name. Name the file to write.");
        }

        if (!Directory.Exists(FolderOf(path)))
        {
            throw new BadInputException($"{path}: the folder {FolderOf(path)} does not exist. Create it first.");
        }
    }

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;
}
