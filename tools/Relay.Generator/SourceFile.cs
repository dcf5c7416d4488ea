namespace Relay.Generator;

/// <summary>A C# file. Its path is relative, so that the generated C is the same in every checkout.</summary>
internal sealed record SourceFile(string Path, string Text)
{
    public static IEnumerable<SourceFile> ReadFolder(string folder) =>
        from file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
        let path = System.IO.Path.GetRelativePath(folder, file).Replace('\\', '/')
        where path.Split('/')[0] is not ("bin" or "obj" or "Properties")
        select new SourceFile(path, File.ReadAllText(file));
}
