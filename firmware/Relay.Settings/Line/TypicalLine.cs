namespace Relay.Settings.Line;

/// <summary>
/// Assumed constants of an overhead line at a voltage, for each kilometre. Real lines differ by a fifth either way.
/// </summary>
internal static class TypicalLine
{
    public const double ZeroToPositiveReactance = 3;

    /// <summary>
    /// Zero-sequence resistance over zero-sequence reactance: mostly the earth's, so much the same at every voltage.
    /// </summary>
    public const double ZeroSequenceLoss = 0.25;

    public const double KmPerSecond = 295_000;

    /// <summary>Higher voltages have more conductors in a bundle, and so less inductance.</summary>
    public static double ReactanceOhmPerKm(double voltageKv, int frequencyHz)
    {
        double millihenries = voltageKv >= 450 ? 0.82 : voltageKv >= 260 ? 1.02 : voltageKv >= 180 ? 1.22 : 1.27;
        return 2 * 3.14159265 * frequencyHz * millihenries / 1000;
    }

    /// <summary>Positive-sequence resistance over reactance.</summary>
    public static double Loss(double voltageKv) =>
        voltageKv >= 450 ? 0.06 : voltageKv >= 260 ? 0.09 : voltageKv >= 180 ? 0.16 : voltageKv >= 90 ? 0.3 : 0.5;
}
