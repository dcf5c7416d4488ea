namespace Relay.Native;

/// <summary>The three ways the C is built: a library for replay, a sanitized program, and an rv32imc image for QEMU.</summary>
internal static class Toolchain
{
    /// <summary>As the firmware is built; its CMake module says why.</summary>
    public static readonly string[] FirmwareFlags = ["-O2", "-fpeel-loops", "-fno-jump-tables", "-fno-tree-switch-conversion"];

    private static readonly string[] SanitizerFlags =
        ["-std=c11", "-O1", "-g", "-Wall", "-Wextra", "-fsanitize=undefined", "-DRELAY_CHECK_RANGES"];

    private static readonly string[] Rv32Flags =
    [
        "-std=c11", "-g", "-Wall", "-Wextra", .. FirmwareFlags, "-misa-spec=2.2", "-march=rv32imc", "-mabi=ilp32",
        "-ffreestanding", "-nostdlib", "-DRELAY_INTERNAL_RAM",
    ];

    private static readonly Lazy<string> CoreObject = new(() =>
        BuildCache.OfUser.Build(ExternalTool.Cross("gcc"), CSources.In("core"), [.. Rv32Flags, "-c", "relay_core.c"], ".o"));

    /// <summary>The core alone, as an object file. It is slow to compile, so every harness shares it.</summary>
    public static string Rv32Core => CoreObject.Value;

    public static string Library(ExternalTool compiler, BuildCache cache) =>
        cache.Build(compiler, CSources.In("core"), ["-std=c11", "-O2", "-shared", "-fPIC", "relay_core.c"],
            OperatingSystem.IsWindows() ? ".dll" : ".so");

    public static ExternalTool SanitizedProgram(IReadOnlyDictionary<string, string> sources, params string[] arguments) =>
        new(BuildCache.OfUser.Build(ExternalTool.HostCompiler(), sources, [.. SanitizerFlags, .. arguments], ".exe"));

    /// <summary>Links a harness with the core. No C library is linked, so code that allocates does not build.</summary>
    public static string Rv32Image(IReadOnlyDictionary<string, string> sources, params string[] arguments) =>
        BuildCache.OfUser.Build(
            ExternalTool.Cross("gcc"),
            sources,
            [.. Rv32Flags, "-T", "rv32.ld", "port_rv32.c", .. arguments, Rv32Core, "-lgcc"],
            ".elf");

    /// <summary>
    /// An instruction takes 2^shift ns of the guest's time, so timers repeat exactly. Counts need a shift of 0.
    /// </summary>
    public static void RunUnderQemu(string image, string folder, int shift = 0, params string[] options) =>
        ExternalTool.Qemu().Run(folder,
        [
            "-M", "virt", "-m", "16", "-bios", "none", "-nodefaults", "-display", "none", "-icount", $"shift={shift},sleep=off",
            "-semihosting-config", "enable=on,target=native", "-kernel", image, .. options,
        ]);
}
