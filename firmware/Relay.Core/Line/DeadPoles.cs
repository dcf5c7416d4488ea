using Relay.Core.Kernels;
using Relay.Core.Tripping;

namespace Relay.Core.Line;

/// <summary>
/// Open-pole logic: which phases are switched off, and which have only just been switched on, so that their phasors are a
/// mixture.
/// </summary>
internal sealed class DeadPoles
{
    private const int DeadVoltage = 50 * PerUnit.Percent;
    private const int LiveVoltage = 80 * PerUnit.Percent;
    private const int LiveUs = 1_000_000;
    private const int SettlingUs = 45_000;
    private const int BriefestOpeningUs = 100_000;

    private readonly LinePhasors _now;
    private readonly PoleMonitor _poles;
    private readonly TripLatch _trip;
    private readonly int[] _liveUs = new int[3];
    private readonly int[] _deadUs = new int[3];
    private readonly int[] _closedUs = new int[3];

    public DeadPoles(LinePhasors now, PoleMonitor poles, TripLatch trip)
    {
        _now = now;
        _poles = poles;
        _trip = trip;
    }

    public int Dead { get; private set; }

    /// <summary>
    /// The dead phases that the breaker is known to have opened; the rest merely show no voltage and no current.
    /// </summary>
    public int SwitchedOff => Dead & _poles.Open;

    /// <summary>The dead phases, and those that have been live for less than about two cycles.</summary>
    public int Unsettled { get; private set; }

    /// <summary>For how long the phase that died last has been dead; long ago where none is.</summary>
    public int ShortestDeadUs { get; private set; }

    /// <summary>How long ago the phase was last dead.</summary>
    public int ClosedUs(int phase) => _closedUs[phase];

    public void Restart()
    {
        Dead = Phases.None;
        Unsettled = Phases.None;
        ShortestDeadUs = FixedMath.LongAgoUs;
        for (int phase = 0; phase < 3; phase++)
        {
            _liveUs[phase] = 0;

            // A line found dead at power-up may have been so for ever.
            _deadUs[phase] = BriefestOpeningUs;
            _closedUs[phase] = FixedMath.LongAgoUs;
        }
    }

    public void Measure(int elapsedUs)
    {
        int unsettled = Phases.None;
        ShortestDeadUs = FixedMath.LongAgoUs;
        for (int phase = 0; phase < 3; phase++)
        {
            int bit = 1 << phase;
            int voltage = _now.Voltages.Size(phase);
            bool isSwitchedOff = ((_poles.ReportedOpen | (_poles.Open & _trip.SealedIn)) & bit) != 0
                || voltage < DeadVoltage
                || (_poles.Open == bit && _poles.WithoutCurrent == bit);

            // An unloaded line shows no current when it is switched on, only a voltage that lasts.
            _liveUs[phase] = voltage > LiveVoltage && !isSwitchedOff ? FixedMath.Elapse(_liveUs[phase], elapsedUs) : 0;
            bool isDead = (_poles.WithoutCurrent & bit) != 0 && (isSwitchedOff || ((Dead & bit) != 0 && _liveUs[phase] < LiveUs));
            Dead = isDead ? Dead | bit : Dead & ~bit;

            // No breaker closes again within moments of opening: that was a current passing through nothing.
            _deadUs[phase] = isDead ? FixedMath.Elapse(_deadUs[phase], elapsedUs) : _closedUs[phase] > 0 ? 0 : _deadUs[phase];
            bool wasBrief = !isDead && _closedUs[phase] == 0 && _deadUs[phase] < BriefestOpeningUs;
            _closedUs[phase] = isDead ? 0 : wasBrief ? FixedMath.LongAgoUs : FixedMath.Elapse(_closedUs[phase], elapsedUs);
            ShortestDeadUs = isDead ? FixedMath.Min(ShortestDeadUs, _deadUs[phase]) : ShortestDeadUs;
            unsettled |= _closedUs[phase] < SettlingUs ? bit : 0;
        }

        Unsettled = unsettled;
    }
}
