using Relay.Core;
using Relay.Settings;

namespace Relay.Hal;

/// <summary>The shape of the latest frames as the real-time part keeps them: counts, then outputs, then inputs.</summary>
public static class WaveformRing
{
    public const int Frames = 1024;

    public static int WordsPerFrame(Converter converter) => (converter.SamplesPerFrame * Channel.Count) + 2;
}
