using Relay.Core;
using Relay.Simulator;

namespace Relay.Bench.Transformer;

/// <summary>
/// A run's currents as the reference relays take them: in floating point at 20 kHz, in per unit, and as from delta-connected CTs,
/// with the low side turned back by the clock number.
/// </summary>
internal sealed class ReferenceCurrents
{
    public ReferenceCurrents(TransformerRig rig)
    {
        TransformerData data = rig.Data;
        CycleSamples = 1 / (rig.Circuit.FrequencyHz * TransformerRig.StepS);
        First = (int)(rig.EventS / TransformerRig.StepS);

        // A delta of CTs turns by 30°. A delta winding has done so already, and then the CTs are in star.
        int highTurn = data.IsHighDelta ? 0 : -1;
        High = [.. Enumerable.Range(0, 3).Select(phase => Turn(rig, Channel.Ia, phase, highTurn, data.HighAmps))];
        Low = [.. Enumerable.Range(0, 3).Select(phase => Turn(rig, Channel.Ia2, phase, highTurn + data.Clock, data.LowAmps))];
        Differential = [.. High.Zip(Low, (high, low) => high.Zip(low, (into, alsoInto) => into + alsoInto).ToArray())];
    }

    public double CycleSamples { get; }

    /// <summary>The sample at which the event begins.</summary>
    public int First { get; }

    public double[][] High { get; }

    public double[][] Low { get; }

    public double[][] Differential { get; }

    public int Count => Differential[0].Length;

    public static double MsOf(int sample) => sample * TransformerRig.StepS * 1000;

    private static double[] Turn(TransformerRig rig, int firstChannel, int phase, int clock, double ratedAmps)
    {
        double[] turned = new double[rig.Measured[0].Count];
        for (int other = 0; other < 3; other++)
        {
            double weight =
                2.0 / 3 * Math.Cos(Math.Tau * ((clock / 12.0) + ((other - phase) / 3.0))) / (Math.Sqrt(2) * ratedAmps);
            List<float> amps = rig.Measured[firstChannel + other];
            for (int sample = 0; sample < turned.Length; sample++)
            {
                turned[sample] += weight * amps[sample];
            }
        }

        return turned;
    }
}
