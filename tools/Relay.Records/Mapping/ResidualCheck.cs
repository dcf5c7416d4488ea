namespace Relay.Records.Mapping;

/// <summary>
/// Tests a residual channel against the sum of the phases. Relays record the input even when it is unwired, or wired to a
/// parallel line, and such a channel would hide an earth fault.
/// </summary>
internal static class ResidualCheck
{
    // Phase CTs that differ by a few percent leave this much false residual, which a core-balance CT does not see.
    private const double CtErrorShare = 0.03;

    /// <summary>The channel, reversed if need be, or null where it does not measure these phases' residual.</summary>
    public static Term? Match(Record record, int index, float[][] phases)
    {
        float[] residual = record.Analog[index].Values;
        (double count, double meanR, double meanS, double rr, double ss, double rs, double phaseSquares) = (0, 0, 0, 0, 0, 0, 0);
        for (int i = 0; i < residual.Length; i++)
        {
            (double r, double a, double b, double c) = (residual[i], phases[0][i], phases[1][i], phases[2][i]);
            double s = a + b + c;
            if (!double.IsNaN(r + s))
            {
                (count, meanR, meanS) = (count + 1, meanR + r, meanS + s);
                (rr, ss, rs) = (rr + (r * r), ss + (s * s), rs + (r * s));
                phaseSquares += ((a * a) + (b * b) + (c * c)) / 3;
            }
        }

        (rr, ss, rs) = (rr - (meanR * meanR / count), ss - (meanS * meanS / count), rs - (meanR * meanS / count));
        bool reversed = rs < -0.9 * Math.Sqrt(rr * ss);
        double errorSquares = rr + ss - (2 * (reversed ? -rs : rs));
        bool agrees = errorSquares < (0.1 * ss) + (CtErrorShare * CtErrorShare * phaseSquares);
        return agrees && rr > 0.05 * ss ? new Term(index, reversed) : null;
    }
}
