using System.Numerics;

namespace Relay.Core.Tests.Injection;

/// <summary>One state of a test set: three voltage and three current phasors, in per unit.</summary>
internal sealed record Injected(Complex[] Voltages, Complex[] Currents)
{
    public static Injected Dead { get; } = new(new Complex[3], new Complex[3]);

    public static Injected Load(double currentPu = 0.5, double lagDegrees = 10, double voltagePu = 1) =>
        new(Balanced(voltagePu), Balanced(Polar(currentPu, -lagDegrees)));

    public static Complex Polar(double size, double degrees) =>
        Complex.FromPolarCoordinates(size, double.DegreesToRadians(degrees));

    public static Complex[] Balanced(Complex phaseA) => [phaseA, phaseA * Polar(1, -120), phaseA * Polar(1, 120)];

    public Injected ScaleVoltages(int phases, double factor) => this with { Voltages = Scale(Voltages, phases, factor) };

    public Injected ScaleCurrents(int phases, double factor) => this with { Currents = Scale(Currents, phases, factor) };

    /// <summary>These poles open, with the VTs on the line side.</summary>
    public Injected Open(int phases) => ScaleVoltages(phases, 0).ScaleCurrents(phases, 0);

    /// <summary>The same with phases B and C exchanged.</summary>
    public Injected Reversed() => new([Voltages[0], Voltages[2], Voltages[1]], [Currents[0], Currents[2], Currents[1]]);

    private static Complex[] Scale(Complex[] values, int phases, double factor) =>
        [.. values.Select((value, phase) => Phases.Has(phases, phase) ? value * factor : value)];
}
