using Relay.Core.Kernels;

namespace Relay.Core.Feeder;

/// <summary>
/// Decides, each half cycle, whether the feeder is to be learned as healthy, and how quickly. Learning stops during an event, and
/// starts afresh when the event turns out to be the feeder's new state.
/// </summary>
internal sealed class LearningGate
{
    private const int SettlingHalves = 20;
    private const int ArmingHalves = 28;
    private const int MemoryHalves = 64;
    private const int MostSuspicion = 12;

    // An index just over its threshold may be the start of an arc, and is not learned unless it lasts longer than this.
    private const int OnsetHalves = 3;

    // Long enough for an arc's first cycles, which have no clear shape.
    private const int UnexplainedHalves = 8;

    // An arc's shape that brings no alarm in this time, about 3 s, is a load.
    private const int LongestSuspicionHalves = 360;

    // Offsets, inrush and a motor's run-up take some 4 s to die away.
    private const int CalmHalves = 480;

    private int _age;
    private int _suspicion;
    private int _suspectedHalves;
    private int _unexplainedHalves;
    private int _unusualHalves;
    private int _learnedHalves;
    private int _restlessHalves;

    /// <summary>The frequency tracker may not have locked yet, so no level can be learned.</summary>
    public bool IsSettling => _age <= SettlingHalves;

    public bool IsArmed => _age >= ArmingHalves;

    /// <summary>The feeder has lately had the shape of an arc more often than not.</summary>
    public bool IsSuspected => _suspicion > 0;

    /// <summary>Nothing had been switched lately when the suspicion began, so the healthy phasors hold no transient.</summary>
    public bool WasCalm { get; private set; }

    public void Clear()
    {
        _age = 0;
        _suspicion = 0;
        _suspectedHalves = 0;
        _unexplainedHalves = 0;
        _unusualHalves = 0;
        _learnedHalves = 0;
        _restlessHalves = 0;
        WasCalm = true;
    }

    /// <summary>Returns how many half cycles the healthy phasors are now to be means of, or 0 to leave them alone.</summary>
    public int Decide(bool isArc, bool isUnusual, bool isDisturbed)
    {
        _age = FixedMath.Min(_age + 1, ArmingHalves);
        WasCalm = IsSuspected ? WasCalm : _restlessHalves == 0;
        _suspicion = isArc ? FixedMath.Min(_suspicion + 1, MostSuspicion) : FixedMath.Max(_suspicion - 1, 0);
        _suspectedHalves = IsSuspected ? _suspectedHalves + 1 : 0;
        _unexplainedHalves = isDisturbed && !IsSuspected ? FixedMath.Min(_unexplainedHalves + 1, UnexplainedHalves) : 0;
        _unusualHalves = isUnusual ? FixedMath.Min(_unusualHalves + 1, OnsetHalves + 1) : 0;
        _restlessHalves = FixedMath.Max(_restlessHalves - 1, 0);
        if (_age < SettlingHalves || _suspectedHalves > LongestSuspicionHalves || _unexplainedHalves == UnexplainedHalves)
        {
            _restlessHalves = IsArmed ? CalmHalves : 0;
            _suspicion = 0;
            _learnedHalves = 0;
        }
        else if (IsSuspected || (IsArmed && (isDisturbed || (isUnusual && _unusualHalves <= OnsetHalves))))
        {
            return 0;
        }

        _learnedHalves = FixedMath.Min(_learnedHalves + 1, MemoryHalves);
        return _learnedHalves;
    }
}
