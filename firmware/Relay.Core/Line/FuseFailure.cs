using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// VT fuse failure (60): voltage lost without the change of current that a fault would bring. It holds until the voltage is back.
/// </summary>
internal sealed class FuseFailure
{
    private const int LostVoltage = 70 * PerUnit.Percent;
    private const int AllLostVoltage = 55 * PerUnit.Percent;
    private const int LeastUnbalance = 8 * PerUnit.Percent;
    private const int HealthyVoltage = 80 * PerUnit.Percent;
    private const int LeastCurrent = 5 * PerUnit.Percent;

    private readonly LinePhasors _now;
    private readonly SequenceComponents _sequences;
    private readonly PhasorSet _healthyCurrents = new();
    private readonly DelayTimer _suspicion = new();
    private readonly DelayTimer _recovery = new();

    private bool _currentHasChanged;
    private bool _hasBeenHealthy;

    public FuseFailure(LinePhasors now, SequenceComponents sequences)
    {
        _now = now;
        _sequences = sequences;
    }

    public bool HasFailed => FailedPhases != Phases.None;

    public int FailedPhases { get; private set; }

    public void Restart()
    {
        _suspicion.Configure(25_000, 0);
        _recovery.Configure(100_000, 0);
        _currentHasChanged = false;
        _hasBeenHealthy = false;
        FailedPhases = Phases.None;
    }

    public void Measure(bool hasStarted, int openPhases, int switchedOff, int elapsedUs)
    {
        int lost = Phases.None;
        bool isHealthy = true;
        for (int phase = 0; phase < 3; phase++)
        {
            int voltage = _now.Voltages.Size(phase);
            lost |= voltage < LostVoltage ? 1 << phase : 0;
            isHealthy &= voltage > HealthyVoltage;
        }

        // The currents are compared with those at the last sight of a full voltage, so a swing's slow fall does not count.
        if (isHealthy)
        {
            _healthyCurrents.Copy(_now.Currents);
            _currentHasChanged = hasStarted;
            _hasBeenHealthy = true;
        }
        else
        {
            _currentHasChanged |= hasStarted || (_hasBeenHealthy && HasCurrentMoved());
        }

        bool isSuspect = lost != Phases.None && openPhases == Phases.None && !_currentHasChanged && IsUnexplained(lost);
        FailedPhases |= _suspicion.Run(isSuspect, elapsedUs) ? lost : Phases.None;
        FailedPhases = _recovery.Run(isHealthy, elapsedUs) ? Phases.None : FailedPhases & ~switchedOff;
    }

    // A light load that stops is a small change, but a change.
    private bool HasCurrentMoved()
    {
        for (int phase = 0; phase < 3; phase++)
        {
            int before = _healthyCurrents.Size(phase);
            bool hasStopped = before > LeastCurrent / 3 && _now.Currents.Size(phase) < before / 3;
            if (hasStopped || _now.Currents.DistanceTo(_healthyCurrents, phase) > LeastCurrent + (before / 16))
            {
                return true;
            }
        }

        return false;
    }

    // With no voltage and no current at all, the line is simply dead.
    private bool IsUnexplained(int lost) => lost == Phases.All
        ? _sequences.PositiveVoltage < AllLostVoltage && _sequences.PositiveCurrent > LeastCurrent
            && (_hasBeenHealthy || _sequences.PositiveCurrent < 2 * PerUnit.One)
        : _sequences.NegativeVoltage > LeastUnbalance
            && _sequences.NegativeCurrent < LeastCurrent + (_sequences.PositiveCurrent / 8);
}
