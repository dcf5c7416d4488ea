using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>Follows the breaker's poles as the currents show them, so that it also works on a record where another relay tripped.</summary>
internal sealed class PoleMonitor
{
    // Each phase is looked at in every fourth step.
    private const int LooksPerCycle = Cycle.Steps / 4;

    // A difference over an eighth of a cycle ignores a CT's decaying tail, and has 0.77 of a sine wave's amplitude.
    private const int DifferenceSteps = Cycle.Steps / 8;
    private const int HeavyCurrent = 40 * PerUnit.Percent;
    private const int Long = 1 << 20;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly int[] _quietLooks = new int[3];
    private readonly int[] _nilLooks = new int[3];
    private readonly int[] _looksSinceHeavy = new int[3];
    private readonly int[] _looksSinceLoaded = new int[3];

    private int _level;
    private int _nilLevel;
    private int _quietDifference;

    public PoleMonitor(FrontEnd front, Journal journal)
    {
        _front = front;
        _journal = journal;
    }

    /// <summary>The phases that carry no current. On an unloaded line that may be all three, with the breaker closed.</summary>
    public int WithoutCurrent { get; private set; }

    /// <summary>The poles whose current was cut off and has not come back, or whose auxiliary contact agrees that they are open.</summary>
    public int Open { get; private set; }

    /// <summary>The poles that the auxiliary contacts call open; none where they are not wired.</summary>
    public int ReportedOpen { get; private set; }

    public void Configure(int[] parameters)
    {
        int noise = parameters[Parameter.CurrentNoise];
        _level = FixedMath.Max(parameters[Parameter.NoCurrentLevel], noise);
        _nilLevel = FixedMath.Max(_level / 2, noise * 3 / 4);
        _quietDifference = FixedMath.Max(_level * 3 / 4, 4 * noise);
        WithoutCurrent = Phases.None;
        Open = Phases.None;
        ReportedOpen = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            _quietLooks[phase] = 0;
            _nilLooks[phase] = 0;
            _looksSinceHeavy[phase] = Long;
            _looksSinceLoaded[phase] = Long;
        }
    }

    public void Step(int inputs)
    {
        int phase = _front.Tick & 3;
        ReportedOpen = inputs & Phases.All;
        if (_front.Age > Cycle.Steps && phase < 3)
        {
            Look(phase);
        }
    }

    private void Look(int phase)
    {
        int channel = Channel.Ia + phase;
        int bit = 1 << phase;
        int magnitude = FixedMath.RoughMagnitude(_front.Real(channel), _front.Imaginary(channel));
        bool isQuiet = FixedMath.Abs(_front.Stored(channel, 0) - _front.Stored(channel, DifferenceSteps)) < _quietDifference;
        _quietLooks[phase] = isQuiet ? Count(_quietLooks[phase]) : 0;
        _nilLooks[phase] = magnitude < _nilLevel ? Count(_nilLooks[phase]) : 0;
        _looksSinceHeavy[phase] = magnitude > HeavyCurrent && !isQuiet ? 0 : Count(_looksSinceHeavy[phase]);
        _looksSinceLoaded[phase] = magnitude > 3 * _level ? 0 : Count(_looksSinceLoaded[phase]);

        // A heavy current is seen to stop in half a cycle, before its phasor has fallen.
        bool isCleared = _quietLooks[phase] >= LooksPerCycle / 2 && _looksSinceHeavy[phase] <= LooksPerCycle + 2;
        bool wasWithout = (WithoutCurrent & bit) != 0;
        if (!isCleared && magnitude >= (wasWithout ? _level + (_level / 2) : _level))
        {
            WithoutCurrent &= ~bit;
            Open &= ~bit;
        }
        else
        {
            // A light current may pass through nothing in a fault or a swing, and a load that fades away is not a pole that opens.
            bool hasStopped = _nilLooks[phase] == LooksPerCycle && _looksSinceLoaded[phase] < 2 * LooksPerCycle;
            WithoutCurrent |= bit;
            if ((Open & bit) == 0 && (isCleared || hasStopped || (ReportedOpen & bit) != 0))
            {
                Open |= bit;
                _journal.Raise(EventKind.PoleOpen, bit, Element.PoleMonitor);
            }
        }

        _journal.Show(Signal.OpenPoles, Open);
    }

    private static int Count(int looks) => looks < Long ? looks + 1 : looks;
}
