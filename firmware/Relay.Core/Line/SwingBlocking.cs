using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Power-swing blocking (68), with no settings: the zones are blocked until something shows a fault. That is a sudden start out
/// of a steady state, for less time than a swing needs to reach a zone; or unbalance; or a swing centre that stays at zero.
/// </summary>
internal sealed class SwingBlocking
{
    private const int ReleaseSteps = 5 * Cycle.HalfSteps;
    private const int LeastChange = 12 * PerUnit.Percent;
    private const int LowCentre = 20 * PerUnit.Percent;
    private const int StillCentre = 2 * PerUnit.Percent;
    private const int StillUs = 200_000;
    private const int BrieflyStillUs = 20_000;

    private readonly LinePhasors _now;
    private readonly SequenceComponents _sequences;
    private readonly FaultClassifier _classifier;
    private readonly Disturbance _disturbance;
    private readonly DelayTimer _unbalance = new();
    private readonly DelayTimer _swing = new();

    private bool _isOn;
    private bool _isHeld;
    private int _centreVoltage;
    private int _stillUs;

    public SwingBlocking(LinePhasors now, SequenceComponents sequences, FaultClassifier classifier, Disturbance disturbance)
    {
        _now = now;
        _sequences = sequences;
        _classifier = classifier;
        _disturbance = disturbance;
    }

    public bool Releases { get; private set; }

    public bool ReleasesZone1 { get; private set; }

    /// <summary>A swing has entered a zone within the last five seconds.</summary>
    public bool IsSwinging => _swing.IsOn;

    public void Configure(int[] parameters)
    {
        _isOn = parameters[LineParameter.SwingBlocking] != 0;
        _unbalance.Configure(12_000, 0);
        _swing.Configure(40_000, 5_000_000);
        Restart();
    }

    public void Restart()
    {
        _isHeld = false;
        _centreVoltage = 0;
        _stillUs = 0;
        _unbalance.Clear();
        Releases = false;
        ReleasesZone1 = false;
    }

    /// <summary><paramref name="zoneLingers"/> is the pickup with a short dropout delay.</summary>
    public void Measure(bool zonePickedUp, bool zoneLingers, bool poleOpen, int elapsedUs)
    {
        bool isSudden =
            _disturbance.IsClean && _disturbance.Steps < ReleaseSteps && _classifier.LargestCurrentChange > LeastChange;
        int unbalance = _sequences.NegativeCurrent + (_now.Currents.Size(Loop.Residual) / 3);
        bool isUnbalanced = _unbalance.Run(unbalance > FixedMath.Max(_sequences.PositiveCurrent / 2, LeastChange / 2), elapsedUs);

        _stillUs = zonePickedUp && IsCentreStill() ? FixedMath.Elapse(_stillUs, elapsedUs) : 0;
        bool isAtCentre = _stillUs >= StillUs && FixedMath.Abs(_centreVoltage) < LowCentre;

        // A zone that a fault picked up stays released for as long as it holds, so that zone 2 can time out.
        // A fast slip can be mistaken for one, so zone 1 also waits to see it stand still.
        _isHeld = zoneLingers && (_isHeld || isSudden || isAtCentre);
        bool isFault = !_isOn || isSudden || isUnbalanced || poleOpen;
        Releases = isFault || _isHeld;
        ReleasesZone1 = isFault || (_isHeld && _stillUs >= BrieflyStillUs);
        _swing.Run(zonePickedUp && !Releases, elapsedUs);
    }

    private bool IsCentreStill()
    {
        int voltage = _sequences.SwingCentreVoltage();
        bool isStill = FixedMath.Abs(voltage - _centreVoltage) < StillCentre;
        _centreVoltage = isStill ? _centreVoltage : voltage;
        return isStill;
    }
}
