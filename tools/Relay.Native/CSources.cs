using System.Reflection;

namespace Relay.Native;

/// <summary>The C that the tool carries: the generated core, <c>hal/native</c> and the harness.</summary>
internal static class CSources
{
    private const string Prefix = "c/";

    /// <summary>Each file's text by its path, such as <c>core/relay_core.c</c>.</summary>
    public static IReadOnlyDictionary<string, string> All { get; } = ReadAll();

    /// <summary>The files of some folders, by name alone.</summary>
    public static SortedDictionary<string, string> In(params string[] folders) =>
        new(All.Where(file => folders.Contains(file.Key.Split('/')[0]))
            .ToDictionary(file => Path.GetFileName(file.Key), file => file.Value),
            StringComparer.Ordinal);

    private static Dictionary<string, string> ReadAll()
    {
        Assembly assembly = typeof(CSources).Assembly;
        return assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).ToDictionary(
            name => name[Prefix.Length..].Replace('\\', '/'),
            name =>
            {
                using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
                return reader.ReadToEnd();
            });
    }
}
