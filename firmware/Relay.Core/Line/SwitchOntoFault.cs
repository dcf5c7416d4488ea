using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Switch onto fault: for 200 ms after a dead phase is energised, a fault anywhere on the line trips, with no need of a memory.
/// </summary>
internal sealed class SwitchOntoFault
{
    private const int WindowUs = 200_000;
    private const int LeastCurrent = 25 * PerUnit.Percent;
    private const int HeavyCurrent = 3 * PerUnit.One;

    private readonly LinePhasors _now;
    private readonly DeadPoles _poles;

    private bool _isOn;
    private int _count;

    public SwitchOntoFault(LinePhasors now, DeadPoles poles)
    {
        _now = now;
        _poles = poles;
    }

    public bool HasOperated => _count >= 3;

    public void Configure(int[] parameters)
    {
        _isOn = parameters[LineParameter.SwitchOntoFault] != 0;
        Restart();
    }

    public void Restart() => _count = 0;

    public void Measure(int elapsedUs)
    {
        // A pole is seen closed a measure or two late, so by then the window is full.
        int fullWindowUs = elapsedUs * (LinePhasors.MeasuresPerCycle - 1);
        bool seesFault = false;
        for (int phase = 0; phase < 3 && _isOn; phase++)
        {
            int closedUs = _poles.ClosedUs(phase);
            if (closedUs > 0 && closedUs < WindowUs
                && _now.Currents.Size(phase) > FixedMath.Max(LeastCurrent, _now.LargestCurrent / 2))
            {
                // Until the window is full, the voltage left on the line can cancel the new one; only a heavy current counts then.
                bool isSettled = closedUs > fullWindowUs + (elapsedUs / 2)
                    || (_now.Currents.Size(phase) > HeavyCurrent && _now.Drops.Size(phase) > PerUnit.One / 2);
                seesFault |= isSettled && (IsOnLine(phase) || IsOnLine(Loop.FirstPhasePair + phase));
            }
        }

        _count = seesFault ? FixedMath.Min(_count + 1, 100) : 0;
    }

    // The impedance is under 1.25 lines, and nearer the line's angle than load is, unless the voltage is all but gone.
    private bool IsOnLine(int loop)
    {
        int drop = _now.Drops.Size(loop);
        int voltage = _now.Voltages.Size(loop);
        bool isInductive = _now.Voltages.Along(_now.Drops, loop) > (long)voltage * drop / 2;
        return (Loop.PhasesOf(loop) & _poles.Dead) == 0 && voltage < drop + (drop / 4) && (isInductive || voltage < drop / 2);
    }
}
