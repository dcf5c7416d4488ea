using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>Follows the breaker's poles as the currents show them, so that it also works on a record where another relay tripped.</summary>
internal sealed class PoleMonitor
{
    // A difference over an eighth of a cycle ignores a CT's decaying tail, and has 0.77 of a sine wave's amplitude.
    private const int DifferenceSteps = Cycle.Steps / 8;
    private const int QuietSteps = Cycle.HalfSteps;
    private const int Long = 1 << 20;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly int[] _quietSteps = new int[3];
    private readonly int[] _heavySteps = new int[3];

    private int _level;
    private int _quietDifference;
    private int _wasLoaded;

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
        _quietDifference = FixedMath.Max(_level * 3 / 4, 4 * noise);
        _wasLoaded = Phases.None;
        WithoutCurrent = Phases.None;
        Open = Phases.None;
        ReportedOpen = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            _quietSteps[phase] = 0;
            _heavySteps[phase] = Long;
        }
    }

    /// <summary>Takes poles as closed though no current shows it, as when an unloaded line's voltage is back.</summary>
    public void PresumeClosed(int phases) => Open &= ~phases | ReportedOpen;

    /// <summary>Takes poles without current as open though none was seen to stop, as after tripping an unloaded phase.</summary>
    public void PresumeOpen(int phases) => MarkOpen(phases & WithoutCurrent);

    public void Step(int inputs)
    {
        ReportedOpen = inputs & Phases.All;
        if (_front.Age <= Cycle.Steps)
        {
            return;
        }

        int cutOff = Phases.None;
        for (int phase = 0; phase < 3; phase++)
        {
            int channel = Channel.Ia + phase;
            int difference = FixedMath.Abs(_front.Stored(channel, 0) - _front.Stored(channel, DifferenceSteps));
            _quietSteps[phase] = difference < _quietDifference ? FixedMath.Min(_quietSteps[phase] + 1, Long) : 0;
            _heavySteps[phase] = FixedMath.Min(_heavySteps[phase] + 1, Long);
            if ((_front.Tick & 3) == phase)
            {
                cutOff = Judge(phase, _front.Magnitude(channel));
            }
        }

        MarkOpen(cutOff | (ReportedOpen & WithoutCurrent));
        _journal.Show(Signal.OpenPoles, Open);
    }

    // Returns the phase if its current has just been cut off.
    private int Judge(int phase, int magnitude)
    {
        int bit = 1 << phase;

        // On a noisy board a small current also looks quiet, so only a large one is cleared before its phasor falls.
        bool quiet = _quietSteps[phase] >= QuietSteps;
        bool cleared = quiet && _quietSteps[phase] < Cycle.Steps + QuietSteps && _heavySteps[phase] < Cycle.Steps;
        if (magnitude > 2 * _level + _quietDifference && _quietSteps[phase] < QuietSteps / 2)
        {
            _heavySteps[phase] = 0;
            _wasLoaded |= bit;
        }

        bool wasWithout = (WithoutCurrent & bit) != 0;
        bool without = cleared || magnitude < (wasWithout ? _level + (_level / 2) : _level) || (wasWithout && quiet && _heavySteps[phase] < 2 * Cycle.Steps);
        if (!without)
        {
            WithoutCurrent &= ~bit;
            Open &= ~bit;
            return Phases.None;
        }

        WithoutCurrent |= bit;

        // A load that fades away is not a pole that opens.
        bool sudden = (_wasLoaded & bit) != 0 && _heavySteps[phase] < 2 * Cycle.Steps;
        _wasLoaded &= ~bit;
        return sudden ? bit : Phases.None;
    }

    private void MarkOpen(int phases)
    {
        int opened = phases & ~Open;
        if (opened != Phases.None)
        {
            Open |= opened;
            _journal.Raise(EventKind.PoleOpen, opened, Element.PoleMonitor);
        }
    }
}
