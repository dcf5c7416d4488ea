namespace Relay.Tests;

/// <summary>Skips a test, saying why, unless these programs are on the path. <c>.ci/run</c> installs them all.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class NeedsProgramsAttribute : ConditionBaseAttribute
{
    public const string HostCompiler = "gcc";
    public const string CrossCompiler = "riscv64-unknown-elf-gcc";
    public const string Emulator = "qemu-system-riscv32";

    public NeedsProgramsAttribute(params string[] programs)
        : base(ConditionMode.Include)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] missing = [.. programs.Where(program => !folders.Any(folder => File.Exists(Path.Combine(folder, program))))];
        IsConditionMet = missing.Length == 0;
        IgnoreMessage = $"Skipped: {string.Join(" and ", missing)} must be installed.";
    }

    public override bool IsConditionMet { get; }

    public override string GroupName => nameof(NeedsProgramsAttribute);
}
