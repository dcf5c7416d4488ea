using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// The phasors of half a cycle to a cycle ago, which a start freezes, and whether the system was steady and healthy then.
/// </summary>
internal sealed class PreFaultState
{
    private const int SteadyDrift = 6 * PerUnit.Percent;
    private const int HealthyVoltage = 70 * PerUnit.Percent;

    // Some 45° across the line: from there a swing could reach a zone as fast as a fault does.
    private const int HeaviestDrop = 75 * PerUnit.Percent;

    private readonly LinePhasors _now;
    private readonly PhasorSet _voltages = new();
    private readonly PhasorSet _currents = new();
    private readonly PhasorSet _drops = new();
    private readonly PhasorSet _nextVoltages = new();
    private readonly PhasorSet _nextCurrents = new();
    private readonly PhasorSet _nextDrops = new();

    private bool _nextIsSteady;

    public PreFaultState(LinePhasors now)
    {
        _now = now;
    }

    public PhasorSet Voltages => _voltages;

    public PhasorSet Currents => _currents;

    public PhasorSet Drops => _drops;

    /// <summary>
    /// Changes measured from this state are a fault's alone: there was no swing, and both ends had their voltage.
    /// </summary>
    public bool IsSteady { get; private set; }

    public bool CarriedCurrent => _currents.Size(0) + _currents.Size(1) > 8 * PerUnit.Percent;

    /// <summary>Takes the present as the state before, with nothing yet to say that it is not steady.</summary>
    public void Restart(int openPhases)
    {
        KeepPresent();
        _nextIsSteady = WasSteady(openPhases);
        Advance(openPhases);
    }

    /// <summary>Called every half cycle while nothing has started.</summary>
    public void Advance(int openPhases)
    {
        // The newest half cycle may hold the beginning of a fault, so it is judged now but counts only next time.
        IsSteady = _nextIsSteady;
        _nextIsSteady = WasSteady(openPhases);
        _voltages.Copy(_nextVoltages);
        _currents.Copy(_nextCurrents);
        _drops.Copy(_nextDrops);
        KeepPresent();
    }

    /// <summary>Called as a disturbance ends. What was frozen is the state before the next one only if it has come back.</summary>
    public void Thaw(int openPhases)
    {
        _nextIsSteady &= WasSteady(openPhases);
        IsSteady &= _nextIsSteady;
    }

    /// <summary>
    /// Whether a healthy pole may be open, though behind bus-side VTs and with no load nothing has shown it opening.
    /// </summary>
    public bool HealthyPoleMayBeOpen(int faultedPhase)
    {
        // Without even its charging current, the line may have been dead.
        const int LeastCharging = PerUnit.One / 300;
        if (_currents.LargestPhaseSize() < LeastCharging)
        {
            return true;
        }

        // The healthy phases carry like currents in an earth fault, unless one is open.
        const int Nil = 2 * PerUnit.Percent;
        int first = Phases.Next(faultedPhase);
        int second = Phases.Previous(faultedPhase);
        int quiet = _now.Currents.Size(first) < _now.Currents.Size(second) ? first : second;
        return _now.Currents.Size(quiet) + _currents.Size(quiet) < Nil && _now.Currents.Size(first + second - quiet) > 3 * Nil;
    }

    private void KeepPresent()
    {
        _nextVoltages.Copy(_now.Voltages);
        _nextCurrents.Copy(_now.Currents);
        _nextDrops.Copy(_now.Drops);
    }

    private bool WasSteady(int openPhases)
    {
        bool steady = openPhases == Phases.None || Phases.IsSingle(openPhases);
        for (int phase = 0; phase < 3 && steady; phase++)
        {
            steady = Phases.Has(openPhases, phase)
                || (_now.Voltages.DistanceTo(_nextVoltages, phase) + _now.Drops.DistanceTo(_nextDrops, phase) < SteadyDrift
                    && _now.Voltages.Size(phase) > HealthyVoltage
                    && _now.Voltages.DistanceTo(_now.Drops, phase) > HealthyVoltage
                    && _now.Drops.Size(phase) < HeaviestDrop);
        }

        return steady;
    }
}
