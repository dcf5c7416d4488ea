using System.Numerics;

namespace Relay.Core.Tests.Injection;

/// <summary>
/// Faults on a line fed from one end, from symmetrical components. Every impedance has the same angle, and the zero-sequence
/// ones are three times the positive. The line is 100 km of 400 kV, at 1000 A rated.
/// </summary>
internal static class RadialLine
{
    public const double Degrees = 85;

    public static readonly string[] Settings =
    [
        "line.length_km=100", "line.r1_ohm=4.374", "line.x1_ohm=50", "line.r0_ohm=13.123", "line.x0_ohm=150",
    ];

    private const double BaseOhms = 230.94;

    public static Complex Impedance { get; } = new Complex(4.374, 50) / BaseOhms;

    /// <summary>
    /// A negative <paramref name="position"/> is a fault on the bus behind, fed through the line from the far end.
    /// </summary>
    public static Injected Fault(string type, double position, double ohms = 0, double sourceRatio = 0.5, double loadPu = 0.5)
    {
        var load = Injected.Load(loadPu);
        bool isBehind = position < 0;
        Complex toFault = Impedance * (isBehind ? 1 + sourceRatio : position + sourceRatio);
        Complex[] driving =
            [.. load.Voltages.Select((voltage, phase) => voltage - (Math.Max(position, 0) * Impedance * load.Currents[phase]))];
        Complex[] currents = FaultCurrents(type, driving, toFault, ohms / BaseOhms);
        Complex residual = currents[0] + currents[1] + currents[2];
        Complex toSource = isBehind ? toFault : Impedance * sourceRatio;
        return new Injected(
            [.. currents.Select((current, phase) => load.Voltages[phase] - (toSource * (current + (2 * residual / 3))))],
            [.. currents.Select((current, phase) => load.Currents[phase] + (isBehind ? -current : current))]);
    }

    private static Complex[] FaultCurrents(string type, Complex[] driving, Complex impedance, double resistance)
    {
        int[] phases = [.. type.TrimEnd('G').Select(letter => letter - 'A')];
        Complex own = impedance + resistance;
        Complex mutual = 2 * impedance / 3;
        Complex sum = phases.Aggregate(Complex.Zero, (total, phase) => total + driving[phase]);

        // What the faulted phases have in common: the drop in the earth, or the voltage of a star point that floats.
        Complex common = type.EndsWith('G') ? mutual * sum / (own + (phases.Length * mutual)) : sum / phases.Length;
        return [.. driving.Select((voltage, phase) => phases.Contains(phase) ? (voltage - common) / own : Complex.Zero)];
    }
}
