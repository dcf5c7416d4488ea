using Relay.Core;
using Relay.Hal;
using Relay.Settings;

namespace Relay.App.Recording;

/// <summary>
/// The least, mean and greatest count of each channel over a short time, for the self-test and the wiring check.
/// </summary>
internal sealed class CountSurvey
{
    /// <summary>Whole cycles at both 50 and 60 Hz.</summary>
    private const int SpanMs = 100;

    private const int ChunkFrames = 20;
    private const int SingleReads = 100;

    private readonly int[] _sums = new int[Channel.Count];
    private readonly int[] _least = new int[Channel.Count];
    private readonly int[] _most = new int[Channel.Count];

    public int Samples { get; private set; }

    /// <summary>Takes one sample from each of the latest frames.</summary>
    public static CountSurvey OfRing(IProtection protection, Converter converter, long frames)
    {
        var survey = new CountSurvey();
        int words = WaveformRing.WordsPerFrame(converter);
        short[] chunk = new short[ChunkFrames * words];
        long frame = frames - (long)(SpanMs * converter.SampleRateHz / converter.SamplesPerFrame / 1000);
        for (int count = 1; frame >= 0 && frame < frames && count > 0;)
        {
            count = protection.ReadWaveform((int)frame, chunk);
            for (int place = 0; place < count && frame < frames; place++, frame++)
            {
                int inputs = chunk[((place + 1) * words) - 1];
                if ((inputs & Inputs.FrameLost) == 0)
                {
                    survey.Add(chunk, place * words);
                }
            }
        }

        return survey;
    }

    public static CountSurvey OfSingleReads(IBoard board)
    {
        var survey = new CountSurvey();
        short[] counts = new short[Channel.Count];
        for (int read = 0; read < SingleReads; read++)
        {
            for (int channel = 0; channel < Channel.Count; channel++)
            {
                counts[channel] = (short)board.ReadAnalog(channel);
            }

            survey.Add(counts, 0);
        }

        return survey;
    }

    public int Least(int channel) => _least[channel];

    public int Mean(int channel) => _sums[channel] / Samples;

    public int Most(int channel) => _most[channel];

    private void Add(short[] counts, int first)
    {
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            int count = counts[first + channel];
            _sums[channel] += count;
            _least[channel] = Samples == 0 || count < _least[channel] ? count : _least[channel];
            _most[channel] = Samples == 0 || count > _most[channel] ? count : _most[channel];
        }

        Samples++;
    }
}
