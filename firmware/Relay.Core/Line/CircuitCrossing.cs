using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Recognises a fault between one phase of this circuit and another phase of the parallel one, and names the loop that measures
/// it. This circuit's currents show one phase only, but the bus's voltages show both.
/// </summary>
internal sealed class CircuitCrossing
{
    private readonly LinePhasors _now;
    private readonly FaultClassifier _classifier;

    public CircuitCrossing(LinePhasors now, FaultClassifier classifier)
    {
        _now = now;
        _classifier = classifier;
    }

    /// <summary>This circuit's earth loop if the fault also reaches earth, or else the pair; none for any other fault.</summary>
    public int FaultLoop { get; private set; }

    /// <summary>For <see cref="LoopFit.Follow"/>.</summary>
    public int Coupling { get; private set; }

    public void Measure()
    {
        int pair = DeepestPair();
        int lead = pair == Loop.None ? 0 : Lead(pair);
        FaultLoop = Loop.None;
        if (lead == 0)
        {
            return;
        }

        int earth = FixedMath.RoughMagnitude(
            _now.Currents.Real(Loop.Residual) + _now.ParallelReal, _now.Currents.Imaginary(Loop.Residual) + _now.ParallelImaginary);
        bool isEarthed = earth > _now.Currents.Size(Loop.Residual) / 4;
        int first = pair - Loop.FirstPhasePair;
        FaultLoop = !isEarthed ? pair : lead > 0 ? first : Phases.Next(first);
        Coupling = isEarthed ? 1 : lead;
    }

    // None where one pair's voltage has hardly changed, as only one phase is faulted then.
    private int DeepestPair()
    {
        PhasorSet changes = _classifier.VoltageChanges;
        int deepest = Loop.FirstPhasePair;
        int least = changes.Size(deepest);
        for (int pair = Loop.FirstPhasePair + 1; pair < Loop.Count; pair++)
        {
            deepest = changes.Size(pair) > changes.Size(deepest) ? pair : deepest;
            least = FixedMath.Min(least, changes.Size(pair));
        }

        return 4 * least > changes.Size(deepest) ? deepest : Loop.None;
    }

    // 1 where the pair's first phase is this circuit's, -1 where its second is, and 0 where the fault does not cross. The two
    // residuals are of a size, and their difference lies along the pair's change of current, or against it.
    private int Lead(int pair)
    {
        PhasorSet changes = _classifier.CurrentChanges;
        int real = _now.Currents.Real(Loop.Residual) - _now.ParallelReal;
        int imaginary = _now.Currents.Imaginary(Loop.Residual) - _now.ParallelImaginary;
        int difference = FixedMath.RoughMagnitude(real, imaginary);
        int own = _now.Currents.Size(Loop.Residual);
        int parallel = FixedMath.RoughMagnitude(_now.ParallelReal, _now.ParallelImaginary);
        long along = ((long)real * changes.Real(pair)) + ((long)imaginary * changes.Imaginary(pair));
        bool isCrossed = own > parallel / 2 && parallel > own / 3 && difference > changes.Size(pair) / 4
            && FixedMath.AbsLong(along) > (long)difference * changes.Size(pair) * 4 / 5;
        return !isCrossed ? 0 : along > 0 ? 1 : -1;
    }
}
