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
    }

    public void Measure(bool zonePickedUp, bool poleOpen, int elapsedUs)
    {
        bool isSudden = _disturbance.IsClean && _disturbance.Steps < ReleaseSteps && _classifier.LargestCurrentChange > LeastChange;
        int unbalance = _sequences.NegativeCurrent + (_now.Currents.Size(Loop.Residual) / 3);
        bool isUnbalanced = _unbalance.Run(unbalance > FixedMath.Max(_sequences.PositiveCurrent / 2, LeastChange / 2), elapsedUs);

        // A zone that a fault picked up stays released for as long as it holds, so that zone 2 can time out.
        _isHeld = zonePickedUp && (_isHeld || isSudden || IsCentreStill(elapsedUs));
        _stillUs = zonePickedUp ? _stillUs : 0;
        Releases = !_isOn || isSudden || _isHeld || isUnbalanced || poleOpen;
        _swing.Run(zonePickedUp && !Releases, elapsedUs);
    }

    private bool IsCentreStill(int elapsedUs)
    {
        int voltage = _sequences.SwingCentreVoltage();
        bool isStill = FixedMath.Abs(voltage) < LowCentre && FixedMath.Abs(voltage - _centreVoltage) < StillCentre;
        _stillUs = isStill ? _stillUs + elapsedUs : 0;
        _centreVoltage = isStill ? _centreVoltage : voltage;
        return _stillUs >= StillUs;
    }
}
