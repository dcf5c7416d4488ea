using Relay.Core;

namespace Relay.Settings.Line;

/// <summary>The settings of the line profile.</summary>
public static class LineSettings
{
    public static readonly Setting LengthKm = Setting.Derived(
        "line.length_km", "km", 0.1, 2000, "none", "The line's length. It gives typical impedances, and the fault's distance.");

    public static readonly Setting R1Ohm = Setting.Derived(
        "line.r1_ohm", "ohm", 0, 2000, "typical", "Positive-sequence resistance of the whole line.");

    public static readonly Setting X1Ohm = Setting.Derived(
        "line.x1_ohm", "ohm", 0.01, 2000, "typical", "Positive-sequence reactance of the whole line.");

    public static readonly Setting R0Ohm = Setting.Derived(
        "line.r0_ohm", "ohm", 0, 10_000, "typical", "Zero-sequence resistance of the whole line.");

    public static readonly Setting X0Ohm = Setting.Derived(
        "line.x0_ohm", "ohm", 0.01, 10_000, "typical", "Zero-sequence reactance of the whole line.");

    internal static Setting[] All => new Setting[] { LengthKm, R1Ohm, X1Ohm, R0Ohm, X0Ohm };

    internal static void Compile(Configuration configuration) => configuration.Put(Parameter.FirstLine, 0);
}
