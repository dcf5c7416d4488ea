using System.Numerics;
using System.Runtime.Intrinsics;

namespace Relay.Replay.Resampling;

/// <summary>
/// Reads a run at rising times through <see cref="CausalKernel"/>, from no sample later than the time asked for.
/// </summary>
internal sealed class RunResampler
{
    private readonly WaveformRun _run;
    private readonly Vector256<float>[] _recent;
    private readonly int _taps;
    private readonly float _agePerTap;

    private int _newest;

    /// <summary>The first time asked for may be up to <paramref name="leadS"/> before the run starts.</summary>
    public RunResampler(WaveformRun run, double outputStepS, double leadS = 0)
    {
        // A record faster than the output is limited to the output's band, not its own.
        double stretch = Math.Max(1, outputStepS / run.StepS);
        _run = run;
        _taps = (int)(CausalKernel.LengthSamples * stretch);
        _agePerTap = (float)(1 / stretch);
        _recent = new Vector256<float>[BitOperations.RoundUpToPowerOf2((uint)_taps)];
        _newest = -(int)Math.Ceiling(leadS / run.StepS);
        for (int sample = _newest + 1 - _taps; sample <= _newest; sample++)
        {
            _recent[sample & (_recent.Length - 1)] = run[sample];
        }
    }

    public Vector256<float> At(double timeS)
    {
        int mask = _recent.Length - 1;
        while (_newest + 1 < _run.Count && _run.TimeOf(_newest + 1) <= timeS)
        {
            _newest++;
            _recent[_newest & mask] = _run[_newest];
        }

        double newestS = _run.TimeOf(_newest);
        double stepS = _newest + 1 < _run.Count ? _run.TimeOf(_newest + 1) - newestS : _run.StepS;
        float fraction = (float)Math.Clamp((timeS - newestS) / stepS, 0, 1);
        Vector256<float> sum = Vector256<float>.Zero;
        float total = 0;
        for (int tap = 0; tap < _taps; tap++)
        {
            float weight = CausalKernel.Weight((tap + fraction) * _agePerTap);
            sum += _recent[(_newest - tap) & mask] * weight;
            total += weight;
        }

        return sum / total;
    }
}
