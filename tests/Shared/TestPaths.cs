[assembly: Parallelize(Scope = ExecutionScope.ClassLevel)]

namespace Relay.Tests;

/// <summary>Finds the checkout, and the public recordings that are kept beside it.</summary>
internal static class TestPaths
{
    public static string Repository { get; } = FindRepository();

    /// <summary>A path under <c>../shared</c>. The calling test is skipped where that folder is absent.</summary>
    public static string Shared(string relativePath)
    {
        string folder = Path.GetFullPath(Path.Combine(Repository, "..", "shared"));
        if (!Directory.Exists(Path.Combine(folder, "records")))
        {
            Assert.Inconclusive("Skipped: the public recordings are not in ../shared.");
        }

        return Path.Combine(folder, relativePath);
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Relay.slnx")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
    }
}
