using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Line;

/// <summary>
/// What a disturbance adds to each voltage and current: every sample less the one a cycle before, lightly smoothed, within ±2^23.
/// </summary>
internal sealed class IncrementalQuantities
{
    // Steps in a radian, near enough for a direction.
    private const int StepsPerRadian = 13;

    private readonly FrontEnd _front;
    private readonly int[] _voltages = new int[3];
    private readonly int[] _currents = new int[3];
    private readonly int[] _currentRises = new int[3];

    public IncrementalQuantities(FrontEnd front)
    {
        _front = front;
    }

    public int LargestCurrent { get; private set; }

    /// <summary>The phases whose current has changed at least half as much as any.</summary>
    public int ChangedPhases
    {
        get
        {
            int phases = Phases.None;
            for (int phase = 0; phase < 3; phase++)
            {
                phases |= FixedMath.Abs(_currents[phase]) >= LargestCurrent / 2 ? 1 << phase : 0;
            }

            return phases;
        }
    }

    public int Voltage(int phase) => _voltages[phase];

    public int Current(int phase) => _currents[phase];

    /// <summary>The current's rise in a radian.</summary>
    public int Slope(int phase) => _currentRises[phase] * StepsPerRadian;

    public void Restart()
    {
        LargestCurrent = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            _voltages[phase] = 0;
            _currents[phase] = 0;
        }
    }

    public void Step()
    {
        int largest = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            _voltages[phase] = (_front.Change(Channel.Va + phase) + _voltages[phase]) >> 1;
            _currentRises[phase] = (_front.Change(Channel.Ia + phase) - _currents[phase]) >> 1;
            _currents[phase] += _currentRises[phase];
            largest = FixedMath.Max(largest, FixedMath.Abs(_currents[phase]));
        }

        LargestCurrent = largest;
    }
}
