namespace Relay.Native.Workloads;

internal enum TransformerDuty
{
    Load,
    Inrush,
    InternalFault,
    ThroughFault,
}

/// <summary>A star-star transformer. In a through fault, one current transformer saturates.</summary>
internal sealed class TransformerBay(TransformerDuty duty) : Plant
{
    protected override (double First, double Current) Closed(int phase)
    {
        bool begun = TimeS >= OnsetS;
        if (duty == TransformerDuty.Inrush)
        {
            return (0, begun ? Magnetising(phase) : 0);
        }

        double fault = begun && duty != TransformerDuty.Load ? 7 * Switched(Angle(phase), OnsetS) : 0;
        if (duty == TransformerDuty.InternalFault)
        {
            return (-Load(phase), Load(phase) + (phase == 0 ? fault : 0));
        }

        // A saturated core passes only the first part of each lobe.
        bool saturated = phase == 0 && TimeS > OnsetS + 0.006 && Math.Abs(fault) > 3 && fault * Math.Sin(Angle(phase)) < 0;
        return (-(Load(phase) + fault) * (saturated ? 0.3 : 1), Load(phase) + fault);
    }

    protected override double Open(int phase, double openForS) => 0;

    private double Magnetising(int phase)
    {
        double remanent = phase == 0 ? 0.6 : -0.3;
        double offset = remanent + Math.Cos(Angle(phase) - (RadPerS * (TimeS - OnsetS)));
        double flux = (offset * Math.Exp(-(TimeS - OnsetS) / 0.8)) - Math.Cos(Angle(phase));
        return 4 * Math.Sign(flux) * Math.Max(0, Math.Abs(flux) - 1.2);
    }
}
