namespace Relay.Settings.Overcurrent;

/// <summary>
/// The time curves, modelled on IEC 60255-151 and IEEE C37.112: at M times pickup a stage takes
/// <c>multiplier * (scale / (M^p - 1) + offset)</c> seconds. Each table is in the order of <see cref="Names"/>.
/// </summary>
internal static class Curves
{
    public const int IecStandardInverse = 0;
    public const int DefiniteTime = 7;

    public static string[] Names => new string[]
    {
        "iec_standard", "iec_very", "iec_extreme", "iec_long", "ieee_moderate", "ieee_very", "ieee_extreme", "definite",
    };

    public static double[] ScalesS => new double[] { 0.14, 13.5, 80, 120, 0.0515, 19.61, 28.2, 0 };

    public static double[] OffsetsS => new double[] { 0, 0, 0, 0, 0.114, 0.491, 0.1217, 0 };

    public static int[] ExponentsPercent => new int[] { 2, 100, 200, 100, 2, 200, 200, 100 };
}
