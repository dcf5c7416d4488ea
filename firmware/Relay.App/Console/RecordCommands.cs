using System;
using Relay.App.Recording;
using Relay.Core;
using Relay.Core.Kernels;
using Relay.Hal;
using Relay.Settings;

namespace Relay.App.Console;

/// <summary>The commands that hand out oscillographic records.</summary>
internal sealed class RecordCommands
{
    private const int WordsPerLine = 200;
    private const int LinesPerPage = 4;

    private readonly Capture[] _captures;
    private readonly Converter _converter;

    public RecordCommands(Bay bay)
    {
        _captures = bay.Task == null ? new Capture[0] : bay.Task.Oscillograph.Captures;
        _converter = bay.Board.Layout.Converter;
    }

    public string? List(Request request)
    {
        for (Capture? capture = FirstAfter(0); capture != null; capture = FirstAfter(capture.Number))
        {
            request.Say(capture.Number + " " + WallClock.Format(capture.StartUs) + " " + Notice.Describe(capture.Cause));
        }

        return null;
    }

    public string? Read(Request request)
    {
        int number = Words.ParseWhole(request.Argument(0));
        Capture? capture = FirstAfter(number - 1);
        if (capture == null || capture.Number != number)
        {
            return "there is no record " + request.Argument(0) + ", or it is not finished; list the records";
        }

        if (request.ArgumentCount == 1)
        {
            SayHeader(request, capture, capture.Configuration!);
            return null;
        }

        int frame = Words.ParseWhole(request.Argument(1));
        if (frame < 0 || frame >= capture.Frames)
        {
            return "the record has frames 0 to " + (capture.Frames - 1);
        }

        SayData(request, capture, frame);
        return null;
    }

    private Capture? FirstAfter(int number)
    {
        Capture? first = null;
        foreach (Capture capture in _captures)
        {
            bool isOffered = capture.Number > number && capture.Frames > 0 && !capture.IsFilling;
            first = isOffered && (first == null || capture.Number < first.Number) ? capture : first;
        }

        return first;
    }

    private void SayHeader(Request request, Capture capture, Configuration configuration)
    {
        request.Say("start " + WallClock.Format(capture.StartUs));
        request.Say("frames " + capture.Frames);
        request.Say("trigger_frame " + capture.TriggerFrame);
        request.Say("samples_per_frame " + _converter.SamplesPerFrame);
        request.Say("sample_rate_hz " + DecimalText.Format(_converter.SampleRateHz));
        request.Say("channel_skew_us " + DecimalText.Format(_converter.ChannelSkewUs));
        request.Say("bits " + _converter.Bits);
        request.Say("zero_counts " + _converter.ZeroCounts);
        request.Say("nominal_hz " + SystemSettings.NominalHz(configuration.Values));
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            double fullScale =
                configuration.BasePeaks[channel] * capture.Parameters![Parameter.FirstFullScale + channel] / PerUnit.One;
            bool isInUse = Phases.Has(capture.Parameters[Parameter.ChannelsInUse], channel);
            request.Say("channel " + Words.Role(channel, configuration.Profile) + " " + Words.Unit(channel, configuration.Profile)
                + " " + DecimalText.Format(fullScale) + (isInUse ? " used " : " unused ")
                + Words.Fixed(configuration.BasePeaks[channel] / Numbers.Root2, 3));
        }
    }

    private void SayData(Request request, Capture capture, int firstFrame)
    {
        int wordsPerFrame = WaveformRing.WordsPerFrame(_converter);
        int wordsPerLine = WordsPerLine / wordsPerFrame * wordsPerFrame;
        int end = capture.Frames * wordsPerFrame;
        int place = firstFrame * wordsPerFrame;
        for (int line = 0; line < LinesPerPage && place < end; line++)
        {
            byte[] bytes = new byte[2 * (end - place < wordsPerLine ? end - place : wordsPerLine)];
            for (int part = 0; part < bytes.Length; part += 2)
            {
                short word = capture.Words[place++];
                bytes[part] = (byte)word;
                bytes[part + 1] = (byte)(word >> 8);
            }

            request.Say(Convert.ToBase64String(bytes));
        }
    }
}
