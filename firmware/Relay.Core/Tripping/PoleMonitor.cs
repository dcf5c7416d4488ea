using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>
/// Follows the breaker's poles as the currents show them, so that it also works on a record where another relay tripped.
/// </summary>
internal sealed class PoleMonitor
{
    private const int LiveVoltage = 70 * PerUnit.Percent;

    // An open phase that rings near the power frequency keeps its size, but not its place in the cycle.
    private const int SteadyVoltageChange = 45 * PerUnit.Percent;
    private const int RingingLooks = PoleCurrent.LooksPerCycle * 3 / 2;
    private const int DecisionLooks = 8 * PoleCurrent.LooksPerCycle;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly PoleCurrent _a;
    private readonly PoleCurrent _b;
    private readonly PoleCurrent _c;
    private readonly PoleCurrent[] _currents;

    private bool _hasVoltages;
    private int _lowVoltages;

    public PoleMonitor(FrontEnd front, Journal journal)
    {
        _front = front;
        _journal = journal;
        _a = new PoleCurrent(front, Channel.Ia);
        _b = new PoleCurrent(front, Channel.Ib);
        _c = new PoleCurrent(front, Channel.Ic);
        _currents = new PoleCurrent[] { _a, _b, _c };
    }

    /// <summary>The phases that carry no current. On an unloaded line that may be all three, with the breaker closed.</summary>
    public int WithoutCurrent { get; private set; }

    /// <summary>The poles whose current was cut off and has not come back, or whose auxiliary contact agrees that they are open.</summary>
    public int Open { get; private set; }

    /// <summary>The poles that the auxiliary contacts call open; none where they are not wired.</summary>
    public int ReportedOpen { get; private set; }

    public void Configure(int[] parameters)
    {
        _hasVoltages = (Profile)parameters[Parameter.Profile] == Profile.Line;
        _lowVoltages = Phases.None;
        WithoutCurrent = Phases.None;
        Open = Phases.None;
        ReportedOpen = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            _currents[phase].Configure(parameters);
        }
    }

    /// <summary>Takes a pole without current as open on a scheme's evidence, though its current was not seen to stop.</summary>
    public void PresumeOpen(int phase, int element)
    {
        if (!_currents[phase].Flows && !Phases.Has(Open, phase))
        {
            Open |= 1 << phase;
            _journal.Raise(EventKind.PoleOpen, 1 << phase, element);
        }
    }

    public void Step(int inputs)
    {
        // A contact that goes back to closed is believed, since an unloaded line shows no current to say so.
        Open &= ~(ReportedOpen & ~inputs);
        ReportedOpen = inputs & Phases.All;
        int phase = _front.Tick & 3;
        if (_front.Age > Cycle.Steps && phase < 3)
        {
            Look(phase);
        }
    }

    private void Look(int phase)
    {
        PoleCurrent current = _currents[phase];
        int bit = 1 << phase;
        current.Look();
        WithoutCurrent = current.IsAbsent ? WithoutCurrent | bit : WithoutCurrent & ~bit;
        if (_hasVoltages)
        {
            int voltage = FixedMath.RoughMagnitude(_front.Real(Channel.Va + phase), _front.Imaginary(Channel.Va + phase));
            _lowVoltages = voltage < LiveVoltage ? _lowVoltages | bit : _lowVoltages & ~bit;
        }

        if (current.Flows)
        {
            Open &= ~bit;
        }
        else if ((Open & bit) == 0 && ((ReportedOpen & bit) != 0 || HasOpened(phase, current.LooksSinceStop)))
        {
            PresumeOpen(phase, Element.PoleMonitor);
        }

        _journal.Show(Signal.OpenPoles, Open);
    }

    // On a line with little load a healthy phase's current also stops when the fault is cleared. Beside a phase that has lost
    // its voltage, it counts as open only if its own voltage goes too, or if the other's comes back, as behind bus-side VTs.
    private bool HasOpened(int phase, int looksSinceStop)
    {
        if (looksSinceStop > DecisionLooks)
        {
            return false;
        }

        return _lowVoltages == Phases.None
            || Phases.Has(_lowVoltages, phase)
            || (looksSinceStop > RingingLooks && FixedMath.Abs(_front.Change(Channel.Va + phase)) > SteadyVoltageChange);
    }
}
