using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Writes a fault's report: its type and direction once they have held for long enough, and its distance from this end alone,
/// averaged after the filter has settled and before any breaker can have opened.
/// </summary>
internal sealed class FaultReporter
{
    private const int SteadyMeasures = 4;
    private const int LocatingMeasures = 7;

    private readonly FaultClassifier _classifier;
    private readonly ReactanceMeasure _reactance;
    private readonly LineModel _line;
    private readonly Journal _journal;

    private int _candidate;
    private int _candidateCount;
    private int _measuresSinceFound;
    private int _distanceSum;
    private int _distanceCount;
    private bool _isSettled;

    public FaultReporter(FaultClassifier classifier, ReactanceMeasure reactance, LineModel line, Journal journal)
    {
        _classifier = classifier;
        _reactance = reactance;
        _line = line;
        _journal = journal;
    }

    public int Type { get; private set; }

    public int Direction { get; private set; }

    public void Restart()
    {
        Type = Phases.None;
        Direction = Core.Direction.Unknown;
        _candidate = Phases.None;
        _candidateCount = 0;
        _measuresSinceFound = 0;
        _distanceSum = 0;
        _distanceCount = 0;
        _isSettled = false;
    }

    public void Begin()
    {
        Restart();
        _journal.BeginFault();
    }

    /// <summary>A trip has come before the phasors have settled. What it knows stands until they have.</summary>
    public void NoteTrip(int faultedPhases)
    {
        if (!_isSettled)
        {
            Report(Phases.IsSingle(faultedPhases) ? faultedPhases | Phases.Earth : Type, Core.Direction.Forward);
        }
    }

    /// <summary>On a line that was dead, a fault can only be ahead. With a failed VT, only its type can be known.</summary>
    public void Measure(int stepsSinceStart, bool wasDead, bool hasTripped, bool hasVoltages)
    {
        if (_isSettled)
        {
            Locate();
            return;
        }

        int type = _classifier.FaultLoop != Loop.None && _classifier.LooksLikeAFault(hasTripped) ? _classifier.Type : Phases.None;
        _candidateCount = type == _candidate ? FixedMath.Min(_candidateCount + 1, 100) : 1;
        _candidate = type;
        if (type != Phases.None && _candidateCount >= SteadyMeasures && stepsSinceStart >= Cycle.Steps)
        {
            _isSettled = true;
            Report(type, !hasVoltages ? Core.Direction.Unknown : wasDead ? Core.Direction.Forward : _classifier.Direction);
        }
    }

    private void Report(int type, int direction)
    {
        Type = type;
        Direction = direction;
        _journal.Show(Signal.FaultType, type);
        _journal.Show(Signal.FaultDirection, direction);
    }

    private void Locate()
    {
        if (_measuresSinceFound >= LocatingMeasures || !_line.IsKnown || Direction != Core.Direction.Forward)
        {
            return;
        }

        _measuresSinceFound++;
        if (!_reactance.IsValid || (_classifier.Type & Phases.All) != (Type & Phases.All))
        {
            return;
        }

        _distanceSum += _reactance.Distance;
        _distanceCount++;
        int distance = _distanceSum / _distanceCount;
        bool isPlausible = distance > -PerUnit.One / 4 && distance < 2 * PerUnit.One;
        _journal.Show(Signal.FaultLocation, isPlausible ? CorrectForCapacitance(FixedMath.Max(distance, 0)) : Signal.NoLocation);
    }

    // A long line's impedance grows as the tangent of its length. The earth's wave is slower, so its share grows faster.
    private int CorrectForCapacitance(int distance)
    {
        int angle = FixedMath.Scale(distance, _line.TravelAngle);
        int square = FixedMath.Scale(angle, angle);
        square += Phases.IsSingle(Type & Phases.All) ? square / 2 : 0;
        return FixedMath.Quotient(distance, PerUnit.One + (square / 3));
    }
}
