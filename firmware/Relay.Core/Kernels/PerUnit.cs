namespace Relay.Core.Kernels;

/// <summary>
/// The core's number format: Q16 in an <see cref="int"/>. One per unit is the peak of the nominal phase-to-earth voltage, or of
/// the rated current. No sample exceeds 64 pu (2^22), so sums of a cycle fit an int, and products fit a long with 2^19 to spare.
/// </summary>
public static class PerUnit
{
    public const int Shift = 16;
    public const int One = 1 << Shift;
    public const int Percent = One / 100;
    public const int MaxSample = 64 * One;
}
