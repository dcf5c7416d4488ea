using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Feeder;

/// <summary>Names an overcurrent fault's phases from what each has gained over the load before the pickup.</summary>
internal sealed class FaultTyper
{
    private const int KeepTick = 35;

    private readonly FrontEnd _front;

    // Pickup can lag the fault by a cycle, so the load is the older of two kept cycles.
    private readonly int[] _lastReal = new int[3];
    private readonly int[] _lastImaginary = new int[3];
    private readonly int[] _loadReal = new int[3];
    private readonly int[] _loadImaginary = new int[3];
    private readonly int[] _gains = new int[3];

    public FaultTyper(FrontEnd front)
    {
        _front = front;
    }

    public void Clear()
    {
        for (int phase = 0; phase < 3; phase++)
        {
            _lastReal[phase] = 0;
            _lastImaginary[phase] = 0;
            _loadReal[phase] = 0;
            _loadImaginary[phase] = 0;
        }
    }

    public void Step(bool isStarted)
    {
        if (!_front.IsReady)
        {
            Clear();
        }
        else if (_front.Tick == KeepTick && !isStarted)
        {
            for (int phase = 0; phase < 3; phase++)
            {
                _loadReal[phase] = _lastReal[phase];
                _loadImaginary[phase] = _lastImaginary[phase];
                _lastReal[phase] = _front.Real(Channel.Ia + phase);
                _lastImaginary[phase] = _front.Imaginary(Channel.Ia + phase);
            }
        }
    }

    /// <summary>
    /// As in <see cref="Signal.FaultType"/>. The phasors may have turned since the load was kept, so sizes are compared.
    /// </summary>
    public int FindType()
    {
        int largest = 0;
        int earthReal = 0;
        int earthImaginary = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            _gains[phase] = _front.Magnitude(Channel.Ia + phase) - FixedMath.Magnitude(_loadReal[phase], _loadImaginary[phase]);
            largest = FixedMath.Max(largest, _gains[phase]);
            earthReal += _front.Real(Channel.Ia + phase);
            earthImaginary += _front.Imaginary(Channel.Ia + phase);
        }

        int type = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            type |= _gains[phase] > largest / 3 ? 1 << phase : 0;
        }

        int earthLoad = FixedMath.Magnitude(
            _loadReal[0] + _loadReal[1] + _loadReal[2], _loadImaginary[0] + _loadImaginary[1] + _loadImaginary[2]);
        return type != Phases.None && FixedMath.Magnitude(earthReal, earthImaginary) - earthLoad > largest / 8
            ? type | Phases.Earth
            : type;
    }
}
