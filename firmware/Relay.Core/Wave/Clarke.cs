namespace Relay.Core.Wave;

/// <summary>
/// The amplitude-invariant Clarke transform: two aerial modes and the ground mode.
/// Phases lie within ±<see cref="FullScale"/>; products are 64 bits wide, and each mode is right to one count.
/// </summary>
public static class Clarke
{
    public const int FullScale = 1 << 23;

    private const int Shift = 30;
    private const long Half = 1L << (Shift - 1);
    private const long OneThird = 357913941;
    private const long OneOverRootThree = 619925131;

    /// <summary>Phase A against the other two. It is blind to a BC fault.</summary>
    public static int Alpha(int phaseA, int phaseB, int phaseC) => Scale((2 * phaseA) - phaseB - phaseC, OneThird);

    /// <summary>Phase B against phase C. It is blind to an AG fault.</summary>
    public static int Beta(int phaseB, int phaseC) => Scale(phaseB - phaseC, OneOverRootThree);

    public static int Ground(int phaseA, int phaseB, int phaseC) => Scale(phaseA + phaseB + phaseC, OneThird);

    private static int Scale(int value, long factor) => (int)(((value * factor) + Half) >> Shift);
}
