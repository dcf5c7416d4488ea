using Relay.Core.Kernels;

namespace Relay.Core.Measurement;

/// <summary>Learns each channel's standing offset from the means of whole cycles, too slowly to follow a fault's.</summary>
internal sealed class OffsetTracker
{
    private const int FractionShift = 8;
    private const int SettledCycles = 64;

    private readonly int[] _offsetsQ8 = new int[Channel.Count];
    private readonly int[] _limits = new int[Channel.Count];

    private int _cycles;

    public void Configure(int[] parameters)
    {
        _cycles = 0;
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            _offsetsQ8[channel] = 0;

            // More than 3 % of the range is signal, not the converter.
            _limits[channel] = parameters[Parameter.FirstFullScale + channel] / 32;
        }
    }

    public int Offset(int channel) => _offsetsQ8[channel] >> FractionShift;

    /// <summary>
    /// Takes each channel's sum over the last cycle. The first cycles are averaged; then the weight stays at 1/64.
    /// </summary>
    public void Learn(int[] cycleSums)
    {
        _cycles = FixedMath.Min(_cycles + 1, SettledCycles);
        for (int channel = 0; channel < Channel.Count; channel++)
        {
            int meanQ8 = FixedMath.Clamp(cycleSums[channel] / Cycle.Steps, _limits[channel]) << FractionShift;
            _offsetsQ8[channel] += (meanQ8 - _offsetsQ8[channel]) / _cycles;
        }
    }
}
