namespace Relay.Native.Workloads;

/// <summary>A feeder whose phase A arcs to poor ground: a small, uneven current that is out around each voltage zero.</summary>
internal sealed class DownedConductor : Plant
{
    protected override (double First, double Current) Closed(int phase)
    {
        double voltage = Math.Sin(Angle(phase));
        double strike = (voltage > 0 ? 0.3 : 0.42) + (0.15 * Flicker(phase));
        double arc = phase == 0 && TimeS > OnsetS ? 0.12 * Math.Sign(voltage) * Math.Max(0, Math.Abs(voltage) - strike) : 0;
        return (voltage, Load(phase) + arc);
    }

    protected override double Open(int phase, double openForS) => 0;
}
