using System.Runtime.Intrinsics;

namespace Relay.Replay.Resampling;

/// <summary>
/// Resamples a run whose channels were sampled in turn, and brings them into step. A channel that was sampled late shows its
/// waveform early, so it is delayed by its skew.
/// </summary>
internal sealed class AlignedResampler
{
    private readonly (RunResampler Resampler, double DelayS, Vector256<float> Lanes)[] _groups;

    /// <summary>The skews are in lane order. Lanes beyond them have none.</summary>
    public AlignedResampler(WaveformRun run, double outputStepS, double[] skewsS)
    {
        // No channel can be advanced without reading ahead, so a negative skew delays the others.
        double earliestS = Math.Min(0, skewsS.Min());
        double[] delaysS = [.. Enumerable.Range(0, Vector256<float>.Count)
            .Select(lane => Math.Round(skewsS.ElementAtOrDefault(lane) - earliestS, 6))];
        _groups = [.. delaysS.Distinct().Select(delayS => (
            new RunResampler(run, outputStepS, delayS),
            delayS,
            Vector256.Create(Array.ConvertAll(delaysS, other => other == delayS ? 1f : 0f))))];
    }

    public Vector256<float> At(double timeS)
    {
        Vector256<float> sum = Vector256<float>.Zero;
        foreach ((RunResampler resampler, double delayS, Vector256<float> lanes) in _groups)
        {
            sum += resampler.At(timeS - delayS) * lanes;
        }

        return sum;
    }
}
