using System.Security.Cryptography;
using System.Text;

namespace Relay.Native;

/// <summary>
/// Compiles C once for each set of sources, flags and compiler. What it keeps is later run, so it uses only a folder that no
/// other user can write to, and checks each file against the hash in its name. Without such a folder it compiles in every run.
/// </summary>
internal sealed class BuildCache(string folder)
{
    private const int HashBytes = 12;
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode OthersWrite = UnixFileMode.GroupWrite | UnixFileMode.OtherWrite;

    private static readonly TimeSpan KeptFor = TimeSpan.FromDays(30);

    private static readonly Lazy<string> ForThisRun = new(() =>
    {
        var temporary = new WorkFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => temporary.Dispose();
        return temporary.Root;
    });

    public static BuildCache OfUser { get; } = new(Path.Combine(UserCacheRoot(), "relay"));

    /// <summary>The path of the program or library that the compiler makes from the sources.</summary>
    public string Build(
        ExternalTool compiler, IReadOnlyDictionary<string, string> sources, IReadOnlyList<string> arguments, string suffix)
    {
        string[] recipe = [compiler.Identity, .. arguments, .. sources.SelectMany(file => new[] { file.Key, file.Value })];
        string key = Hash(Encoding.UTF8.GetBytes(string.Join('\0', recipe)));
        string home = IsUsable() ? folder : ForThisRun.Value;
        string PathFor(string file) => Path.Combine(home, $"{key}-{Hash(File.ReadAllBytes(file))}{suffix}");
        if (Directory.EnumerateFiles(home, $"{key}-*").FirstOrDefault(file => file == PathFor(file)) is string kept)
        {
            return kept;
        }

        using var work = new WorkFolder();
        foreach ((string name, string text) in sources)
        {
            File.WriteAllText(work[name], text);
        }

        string built = work["built" + suffix];
        compiler.Run(work.Root, [.. arguments, "-o", Path.GetFileName(built)]);
        if (!File.Exists(built))
        {
            throw new Records.BadInputException(
                $"{compiler.Executable} made no file. Name a working gcc or clang in the variable CC.");
        }

        // The rename is atomic, so a run beside this one sees a whole file or none.
        string staged = Path.Combine(home, Path.GetRandomFileName());
        File.Copy(built, staged);
        File.Move(staged, PathFor(built), overwrite: true);
        RemoveOldBuilds(home);
        return PathFor(built);
    }

    private static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, HashBytes);

    private static string UserCacheRoot() =>
        OperatingSystem.IsWindows() ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
        : Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } chosen ? chosen
        : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache");

    private static void RemoveOldBuilds(string home)
    {
        try
        {
            FileInfo[] builds = new DirectoryInfo(home).GetFiles(new string('?', 2 * HashBytes) + "-*");
            builds.Where(file => DateTime.UtcNow - file.LastWriteTimeUtc > KeptFor).ToList().ForEach(file => file.Delete());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // One is in use. The next build tries again.
        }
    }

    private bool IsUsable()
    {
        try
        {
            if (!Path.IsPathRooted(folder))
            {
                return false;
            }

            if (OperatingSystem.IsWindows())
            {
                Directory.CreateDirectory(folder);
            }
            else if ((Directory.CreateDirectory(folder, OwnerOnly).UnixFileMode & OthersWrite) != 0)
            {
                return false;
            }

            File.Create(Path.Combine(folder, Path.GetRandomFileName()), 1, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
