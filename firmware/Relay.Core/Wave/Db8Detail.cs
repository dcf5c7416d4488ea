namespace Relay.Core.Wave;

/// <summary>
/// The level-1 detail of the Daubechies wavelet with eight vanishing moments, one coefficient a sample (not decimated).
/// Taps are Q30 and sum to zero. Samples lie within ±2^29, so the 64-bit sum stays under 2^61 and the result fits 32 bits.
/// </summary>
public sealed class Db8Detail
{
    /// <summary>The number of taps, and so of samples before the first valid coefficient.</summary>
    public const int Length = 16;

    private const int Shift = 30;

    // The newest sample's tap comes first, so a step shows within three samples.
    private static readonly int[] Taps = new int[]
    {
        -58428566, 335943313, -725452981, 628519806, 16996372, -304959367, -507326, 138241497,
        18650145, -47339402, -15012014, 9391047, 5229502, -420628, -725258, -126140,
    };

    private readonly int[] _samples = new int[Length];

    private int _newest;

    public int Next(int sample)
    {
        _newest = (_newest + Length - 1) & (Length - 1);
        _samples[_newest] = sample;
        long sum = 1L << (Shift - 1);
        for (int age = 0; age < Length; age++)
        {
            sum += (long)Taps[age] * _samples[(_newest + age) & (Length - 1)];
        }

        return (int)(sum >> Shift);
    }
}
