using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Line;

/// <summary>
/// Each loop's voltage, current and drop at zero frequency: the same measures as <see cref="LinePhasors"/>, over a like window.
/// </summary>
internal sealed class CycleMeans
{
    // Measures in a radian, Q16.
    private const int PerRadian = 104304;

    private readonly FrontEnd _front;
    private readonly LineModel _line;
    private readonly int[] _last = new int[Channel.Count];
    private readonly int[] _slopes = new int[3];
    private readonly int[] _voltages = new int[Loop.Count + 1];
    private readonly int[] _currents = new int[Loop.Count + 1];
    private readonly int[] _drops = new int[Loop.Count + 1];

    public CycleMeans(FrontEnd front, LineModel line)
    {
        _front = front;
        _line = line;
    }

    public int Voltage(int loop) => _voltages[loop];

    public int Current(int loop) => _currents[loop];

    public int Drop(int loop) => _drops[loop];

    public void Restart()
    {
        for (int place = 0; place < Channel.Count; place++)
        {
            _last[place] = 0;
            _voltages[place] = 0;
            _currents[place] = 0;
            _drops[place] = 0;
        }
    }

    public void Measure()
    {
        for (int phase = 0; phase < 3; phase++)
        {
            int voltage = _front.Mean(Channel.Va + phase);
            int current = _front.Mean(Channel.Ia + phase);
            _voltages[phase] = (voltage + _last[Channel.Va + phase]) >> 1;
            _currents[phase] = (current + _last[Channel.Ia + phase]) >> 1;
            _slopes[phase] = FixedMath.Scale(current - _last[Channel.Ia + phase], PerRadian);
            _last[Channel.Va + phase] = voltage;
            _last[Channel.Ia + phase] = current;
        }

        Loop.Complete(_voltages);
        Loop.Complete(_currents);
        int earthDrop = _line.EarthDrop(_currents[Loop.Residual], _slopes[0] + _slopes[1] + _slopes[2]);
        for (int phase = 0; phase < 3; phase++)
        {
            _drops[phase] = _line.Drop(_currents[phase], _slopes[phase], earthDrop);
        }

        Loop.Complete(_drops);
    }
}
