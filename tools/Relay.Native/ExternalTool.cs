using System.ComponentModel;
using System.Diagnostics;
using Relay.Records;

namespace Relay.Native;

/// <summary>A compiler or an emulator on this machine, with any arguments that belong to its name.</summary>
internal sealed record ExternalTool(string Executable, params string[] LeadingArguments)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <summary>Changes when the tool is replaced.</summary>
    public string Identity
    {
        get
        {
            var file = (FileInfo?)File.ResolveLinkTarget(Executable, returnFinalTarget: true) ?? new FileInfo(Executable);
            return $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks} {string.Join(' ', LeadingArguments)}";
        }
    }

    public static ExternalTool HostCompiler() =>
        HostCompiler(Environment.GetEnvironmentVariable("CC"), Environment.GetEnvironmentVariable("PATH"));

    public static ExternalTool HostCompiler(string? chosen, string? searchPath)
    {
        if (string.IsNullOrWhiteSpace(chosen))
        {
            return Find(searchPath, "cc", "gcc", "clang") ?? throw new BadInputException(
                "The native engine needs a C compiler, and there is no cc, gcc or clang on the PATH. "
                + "Install one (on Debian: apt install gcc), name it in the variable CC, or use --engine managed.");
        }

        string[] words = File.Exists(chosen) ? [chosen] : chosen.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return Find(searchPath, words[0]) is { } compiler
            ? compiler with { LeadingArguments = words[1..] }
            : throw new BadInputException(
                $"The variable CC names the C compiler '{chosen}', which was not found. Correct or unset it.");
    }

    /// <summary>One of the RISC-V tools, such as <c>gcc</c>, under any of its usual prefixes.</summary>
    public static ExternalTool Cross(string name) =>
        Required("gcc-riscv64-unknown-elf", $"riscv64-unknown-elf-{name}", $"riscv64-elf-{name}", $"riscv-none-elf-{name}");

    public static ExternalTool Qemu() => Required("qemu-system-misc", "qemu-system-riscv32");

    /// <summary>Runs the tool to its end, and returns what it printed. A failure is an error that quotes it.</summary>
    public (string Output, string Error) Run(string folder, IEnumerable<string> arguments, string input = "")
    {
        using Process process = Start(folder, arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new BadInputException($"{Executable} did not finish within {Patience.TotalMinutes} minutes.");
        }

        return process.ExitCode == 0
            ? (output.Result, error.Result)
            : throw new BadInputException($"{Executable} failed with exit status {process.ExitCode}:\n"
                + string.Join('\n', (error.Result + output.Result).Split('\n').Take(30)).TrimEnd());
    }

    private Process Start(string folder, IEnumerable<string> arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(Executable, [.. LeadingArguments, .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new BadInputException(
                $"{Executable} cannot be run: {new Win32Exception(error.NativeErrorCode).Message}.", error);
        }
    }

    private static ExternalTool Required(string debianPackage, params string[] names) =>
        Find(Environment.GetEnvironmentVariable("PATH"), names) ?? throw new BadInputException(
            $"Running the core on rv32imc needs {names[0]}, which is not on the PATH. "
            + $"Install it (on Debian: apt install {debianPackage}).");

    private static ExternalTool? Find(string? searchPath, params string[] names)
    {
        IEnumerable<string> candidates =
            from name in names
            from folder in Path.GetFileName(name) == name
                ? (searchPath ?? "").Split(Path.PathSeparator)
                : [Environment.CurrentDirectory]
            where Path.IsPathRooted(folder)
            select Path.Combine(folder, OperatingSystem.IsWindows() && !Path.HasExtension(name) ? name + ".exe" : name);
        return candidates.FirstOrDefault(File.Exists) is string found ? new ExternalTool(found) : null;
    }
}
