using System.Diagnostics;

namespace Relay.Generator.Tests;

/// <summary>Builds a translation with a <c>main</c> of the test's own, with every warning an error, and runs it.</summary>
internal static class CompiledC
{
    public static (string Output, string Error) Run(Translation translation, string main, string input, params string[] flags)
    {
        Assert.IsEmpty(translation.Violations,
            string.Join('\n', translation.Violations.Select(one => $"{one.File}:{one.Line} {one.Message}")));
        using var folder = new ScratchFolder();
        foreach ((string name, string text) in translation.Files)
        {
            folder.Write(name, text);
        }

        folder.Write("input.txt", input);
        folder.Write("main.c", $$"""
            #include <stdio.h>
            #include "core_generated.inc"
            void relay_range_error(const char *file, int line, const char *operation, int64_t value)
            {
                fprintf(stderr, "%s:%d: %s of %lld\n", file, line, operation, (long long)value);
            }
            int main(void)
            {
                if (!freopen("input.txt", "r", stdin)) return 1;
                {{main}}
                return 0;
            }
            """);
        Execute(folder, "gcc", ["-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror", .. flags, "main.c", "-o", "main"]);
        return Execute(folder, folder.PathOf("main"), []);
    }

    private static (string Output, string Error) Execute(ScratchFolder folder, string program, string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.AreEqual(0, process.ExitCode, error.Result);
        return (output, error.Result);
    }
}
