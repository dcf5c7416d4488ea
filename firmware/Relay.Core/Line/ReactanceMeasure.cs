using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// The distance and resistance of the faulted loop. The change of current is in phase with the fault's own, so measuring across it
/// leaves out the fault's resistance, whatever the load and the far end feed in (Takagi's method).
/// </summary>
internal sealed class ReactanceMeasure
{
    private readonly LinePhasors _now;
    private readonly FaultClassifier _classifier;

    public ReactanceMeasure(LinePhasors now, FaultClassifier classifier)
    {
        _now = now;
        _classifier = classifier;
    }

    public bool IsValid { get; private set; }

    /// <summary>In lines.</summary>
    public int Distance { get; private set; }

    /// <summary>The fault's voltage over this end's share of its current.</summary>
    public int Resistance { get; private set; }

    /// <summary>By how many lines the distance would be out if the two currents were a radian apart.</summary>
    public int Sensitivity { get; private set; }

    public void Invalidate() => IsValid = false;

    public void Measure()
    {
        int loop = _classifier.FaultLoop;
        PhasorSet changes = _classifier.CurrentChanges;
        int real = changes.Real(loop);
        int imaginary = changes.Imaginary(loop);
        if (Loop.IsEarth(loop))
        {
            // Without its zero sequence, whose network is the least uniform; unless that is nearly all that this end feeds.
            int aerialReal = ((3 * real) - changes.Real(Loop.Residual)) / 2;
            int aerialImaginary = ((3 * imaginary) - changes.Imaginary(Loop.Residual)) / 2;
            bool isWeak = FixedMath.RoughMagnitude(aerialReal, aerialImaginary) < changes.Size(Loop.Residual) / 8;
            real = isWeak ? changes.Real(Loop.Residual) : aerialReal;
            imaginary = isWeak ? changes.Imaginary(Loop.Residual) : aerialImaginary;
        }

        long dropAcross = Across(_now.Drops, loop, real, imaginary);
        IsValid = dropAcross > (long)_now.Drops.Size(loop) * FixedMath.RoughMagnitude(real, imaginary) / 5;
        if (IsValid)
        {
            Distance = FixedMath.Ratio(Across(_now.Voltages, loop, real, imaginary), dropAcross);
            Resistance = FixedMath.Ratio(-Across(_now.Voltages, loop, _now.Drops.Real(loop), _now.Drops.Imaginary(loop)), dropAcross);
            long perResistance = FixedMath.Ratio(FixedMath.NormSquared(real, imaginary), dropAcross);
            Sensitivity = FixedMath.Saturate(perResistance * FixedMath.Abs(Resistance) / PerUnit.One, 1000 * PerUnit.One);
        }
    }

    // The imaginary part of a loop's phasor times the conjugate of another.
    private static long Across(PhasorSet set, int loop, int real, int imaginary) =>
        ((long)set.Imaginary(loop) * real) - ((long)set.Real(loop) * imaginary);
}
