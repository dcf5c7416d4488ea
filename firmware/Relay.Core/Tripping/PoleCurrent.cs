using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>Whether one phase carries current, and whether it has just stopped doing so. It looks twenty times a cycle.</summary>
internal sealed class PoleCurrent
{
    public const int LooksPerCycle = Cycle.Steps / 4;

    // A difference over an eighth of a cycle ignores a CT's decaying tail, and has 0.77 of a sine wave's amplitude.
    private const int DifferenceSteps = Cycle.Steps / 8;
    private const int HeavyCurrent = 40 * PerUnit.Percent;
    private const int Long = 1 << 20;

    private readonly FrontEnd _front;
    private readonly int _channel;

    private int _level;
    private int _nilLevel;
    private int _noiseFloor;
    private int _quietDifference;
    private int _recentPeak;
    private int _quietLooks;
    private int _nilLooks;
    private int _looksSinceHeavy;
    private int _fellFrom;
    private bool _hasStopped;

    public PoleCurrent(FrontEnd front, int channel)
    {
        _front = front;
        _channel = channel;
    }

    /// <summary>Under the no-current level.</summary>
    public bool IsAbsent { get; private set; }

    /// <summary>Too much for an open pole.</summary>
    public bool Flows { get; private set; }

    /// <summary>Looks since the current was seen to stop, from 0; a million once it flows again.</summary>
    public int LooksSinceStop { get; private set; }

    public void Configure(int[] parameters)
    {
        int noise = parameters[Parameter.CurrentNoise];

        // Inrush has gaps of more than half a cycle, so where transformers are energised only the phasor counts.
        bool hasGaps = (Profile)parameters[Parameter.Profile] != Profile.Line;
        _level = FixedMath.Max(parameters[Parameter.NoCurrentLevel], 2 * noise);
        _nilLevel = _level / 2;
        _noiseFloor = noise * 3 / 4;
        _quietDifference = hasGaps ? 0 : FixedMath.Max(_level * 3 / 4, 4 * noise);
        _recentPeak = 0;
        _quietLooks = 0;
        _nilLooks = 0;
        _looksSinceHeavy = Long;
        _fellFrom = 0;
        _hasStopped = false;
        IsAbsent = false;
        Flows = true;
        LooksSinceStop = Long;
    }

    public void Look()
    {
        int magnitude = FixedMath.RoughMagnitude(_front.Real(_channel), _front.Imaginary(_channel));
        bool isQuiet = FixedMath.Abs(_front.Stored(_channel, 0) - _front.Stored(_channel, DifferenceSteps)) < _quietDifference;
        _quietLooks = isQuiet ? Count(_quietLooks) : 0;
        _looksSinceHeavy = magnitude > HeavyCurrent && !isQuiet ? 0 : Count(_looksSinceHeavy);

        // A heavy current is seen to stop in half a cycle, before its phasor has fallen.
        bool isCut = _quietLooks >= LooksPerCycle / 2 && _looksSinceHeavy <= LooksPerCycle + 2;

        // A light one must fall suddenly and stay at nothing: it may pass through zero in a fault or a swing, or fade with the load.
        _recentPeak = FixedMath.Max(magnitude, _recentPeak - (_recentPeak >> 5));
        _fellFrom = _nilLooks == 0 ? _recentPeak : _fellFrom;
        bool isNil = magnitude < _nilLevel && _fellFrom > _nilLevel && FixedMath.Max(magnitude, _noiseFloor / 2) < _fellFrom / 3;
        _nilLooks = isNil ? Count(_nilLooks) : 0;
        bool stops = isCut || _nilLooks >= LooksPerCycle;

        Flows = !isCut && magnitude > _level * 7 / 8;
        IsAbsent = isCut || magnitude < (IsAbsent ? _level + (_level / 2) : _level);
        bool hadStopped = _hasStopped;
        _hasStopped = !Flows && (hadStopped || stops);
        LooksSinceStop = !_hasStopped ? Long : hadStopped ? Count(LooksSinceStop) : 0;
    }

    private static int Count(int looks) => looks < Long ? looks + 1 : looks;
}
