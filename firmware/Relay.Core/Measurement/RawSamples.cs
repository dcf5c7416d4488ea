using Relay.Core.Kernels;

namespace Relay.Core.Measurement;

/// <summary>The latest samples at the converter's own rate, in per unit, with its offset and skew still in them.</summary>
internal sealed class RawSamples
{
    /// <summary>How many samples of each channel are kept.</summary>
    public const int Depth = 128;

    // A channel's first places are repeated after its last, so that four samples in a row never need a wrap.
    private const int Repeated = 3;
    private const int Stride = Depth + Repeated;

    private readonly int[] _ring = new int[Channel.Count * Stride];
    private readonly int[] _fullScale = new int[Channel.Count];
    private readonly int[] _lastCounts = new int[Channel.Count];

    private int _zeroCounts;
    private int _railCounts;
    private int _alignShift;

    /// <summary>Counts samples, and wraps at <see cref="Depth"/>.</summary>
    public int Newest { get; private set; }

    /// <summary>A bit for each channel whose newest sample equals the one before.</summary>
    public int StillChannels { get; private set; }

    /// <summary>A bit for each channel whose newest sample is at a rail.</summary>
    public int RailedChannels { get; private set; }

    public void Configure(int[] parameters)
    {
        int bits = parameters[Parameter.ConverterBits];
        _zeroCounts = parameters[Parameter.ZeroCounts];
        _railCounts = (1 << (bits - 1)) - 1;
        _alignShift = 32 - bits;
        Newest = 0;
        StillChannels = 0;
        RailedChannels = 0;
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            _fullScale[channel] = parameters[Parameter.FirstFullScale + channel];
            _lastCounts[channel] = 0;
        }

        for (int place = 0; place < Channel.Count * Stride; place++)
        {
            _ring[place] = 0;
        }
    }

    public int At(int channel, int samplesAgo) => _ring[PlaceOf(channel, samplesAgo)];

    /// <summary>Where a sample lies for <see cref="AtPlace"/>. The three that came after it lie in the next places.</summary>
    public int PlaceOf(int channel, int samplesAgo) => (channel * Stride) + ((Newest - samplesAgo) & (Depth - 1));

    public int AtPlace(int place) => _ring[place];

    public int FullScale(int channel) => _fullScale[channel];

    public void Push(short[] counts, int first)
    {
        int newest = (Newest + 1) & (Depth - 1);
        int zero = _zeroCounts;
        int rail = _railCounts;
        int alignShift = _alignShift;
        int still = 0;
        int railed = 0;
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            int centred = counts[first + channel] - zero;
            if (centred >= rail || centred <= -rail)
            {
                centred = FixedMath.Clamp(centred, rail);
                railed |= 1 << channel;
            }

            if (centred == _lastCounts[channel])
            {
                still |= 1 << channel;
            }

            _lastCounts[channel] = centred;

            // With the count aligned to the top of a word, the product's upper half is the result.
            _ring[(channel * Stride) + newest] = (int)(((long)(centred << alignShift) * (_fullScale[channel] * 2)) >> 32);
        }

        for (int channel = 0; newest < Repeated && channel < Channel.Count; channel++)
        {
            _ring[(channel * Stride) + newest + Depth] = _ring[(channel * Stride) + newest];
        }

        Newest = newest;
        StillChannels = still;
        RailedChannels = railed;
    }
}
