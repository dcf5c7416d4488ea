using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Line;

/// <summary>
/// What a disturbance adds to each voltage and to each drop along the line: every sample less the one a cycle before, lightly
/// smoothed, with the current passed through the line's replica. Phases lie within ±2^23. They lag the samples by a step and a half.
/// </summary>
internal sealed class IncrementalQuantities
{
    // Steps in a radian, Q8.
    private const int StepsPerRadianQ8 = 3259;

    private readonly FrontEnd _front;
    private readonly LineModel _line;
    private readonly int[] _smoothVoltages = new int[3];
    private readonly int[] _smoothCurrents = new int[3];
    private readonly int[] _currents = new int[3];
    private readonly int[] _slopes = new int[3];
    private readonly int[] _voltages = new int[3];
    private readonly int[] _drops = new int[3];

    public IncrementalQuantities(FrontEnd front, LineModel line)
    {
        _front = front;
        _line = line;
    }

    /// <summary>The largest change of a phase current.</summary>
    public int LargestCurrent { get; private set; }

    public int Voltage(int phase) => _voltages[phase];

    /// <summary>Valid after <see cref="MeasureDrops"/>.</summary>
    public int Drop(int phase) => _drops[phase];

    public void Restart()
    {
        LargestCurrent = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            _smoothVoltages[phase] = 0;
            _smoothCurrents[phase] = 0;
        }
    }

    public void Step()
    {
        int largest = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            int voltageRise = (_front.Change(Channel.Va + phase) - _smoothVoltages[phase]) >> 1;
            int currentRise = (_front.Change(Channel.Ia + phase) - _smoothCurrents[phase]) >> 1;
            _voltages[phase] = _smoothVoltages[phase] + (voltageRise >> 1);
            _currents[phase] = _smoothCurrents[phase] + (currentRise >> 1);
            _slopes[phase] = (int)(((long)currentRise * StepsPerRadianQ8) >> 8);
            _smoothVoltages[phase] += voltageRise;
            _smoothCurrents[phase] += currentRise;
            largest = FixedMath.Max(largest, FixedMath.Abs(_smoothCurrents[phase]));
        }

        LargestCurrent = largest;
    }

    public void MeasureDrops()
    {
        long earthDrop = _line.EarthDrop(_currents[0] + _currents[1] + _currents[2], _slopes[0] + _slopes[1] + _slopes[2]);
        for (int phase = 0; phase < 3; phase++)
        {
            _drops[phase] = _line.Drop(_currents[phase], _slopes[phase], earthDrop);
        }
    }
}
