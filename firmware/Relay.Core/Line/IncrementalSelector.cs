using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Direction and faulted phases within milliseconds, from sums of the incremental quantities over a fault's first cycle.
/// Sizes are Q12 and lie within ±2^21, so a cycle of them fits an int even when multiplied by 8.
/// </summary>
internal sealed class IncrementalSelector
{
    private const int SizeShift = 5;
    private const int LeastSteps = 3;

    private readonly IncrementalQuantities _changes;
    private readonly int[] _sizes = new int[Loop.Count + 1];

    private long _torque;
    private long _torqueSize;
    private int _steps;

    public IncrementalSelector(IncrementalQuantities changes)
    {
        _changes = changes;
    }

    public int Direction
    {
        get
        {
            bool isClear = _steps >= LeastSteps && FixedMath.AbsLong(_torque) > _torqueSize / 2;
            return !isClear ? Core.Direction.Unknown : _torque > 0 ? Core.Direction.Forward : Core.Direction.Reverse;
        }
    }

    public void Restart()
    {
        _torque = 0;
        _torqueSize = 0;
        _steps = 0;
        for (int loop = 0; loop <= Loop.Residual; loop++)
        {
            _sizes[loop] = 0;
        }
    }

    /// <summary>Takes the change of each loop's voltage at the reach point.</summary>
    public void Step(int[] reachChanges, int openPhases)
    {
        // For a fault ahead the voltage falls as the drop rises. A quarter of the drop stands in for a source too strong to show it.
        long torque = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            int drop = _changes.Drop(phase);
            torque += Phases.Has(openPhases, phase) ? 0 : (long)((drop >> 2) - _changes.Voltage(phase)) * drop;
        }

        _torque += torque;
        _torqueSize += FixedMath.AbsLong(torque);
        _steps++;
        for (int loop = Loop.FirstPhasePair; loop <= Loop.Residual; loop++)
        {
            _sizes[loop] += FixedMath.Abs(reachChanges[loop]) >> SizeShift;
        }
    }

    /// <summary>One phase where it alone is surely faulted, all three where surely more are, and none while that is in doubt.</summary>
    public int FaultedPhases()
    {
        // A fault from one phase to earth leaves the voltage between the other two as it was.
        int quietPair = Loop.SmallestPair(_sizes);
        int quiet = _sizes[quietPair];
        int loud = _sizes[Loop.LargestPair(_sizes)];
        int earth = _sizes[Loop.Residual];
        bool isLate = _steps > Cycle.QuarterSteps;
        if (quiet < (isLate ? loud / 5 : loud / 8) && earth > loud / 4)
        {
            return 1 << Loop.PhaseOutside(quietPair);
        }

        // The wave in the earth is the slowest to arrive.
        bool surelyMore = quiet > loud / 3 || (earth < loud / 16 && _steps > 6);
        return surelyMore ? Phases.All : Phases.None;
    }
}
