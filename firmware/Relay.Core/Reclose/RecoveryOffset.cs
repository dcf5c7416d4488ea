using Relay.Core.Kernels;

namespace Relay.Core.Reclose;

/// <summary>
/// Reads the open phase's direct voltage. A free conductor keeps its trapped charge. An earthed one shows direct voltage only
/// while a reactor's trapped current drains through the fault, and a reactor holds no more flux than a quarter cycle gives it.
/// </summary>
internal sealed class RecoveryOffset
{
    private const int TrappedCharge = 4 * PerUnit.Percent;

    // Just under the voltage of the shortest arc.
    private const int ArcVoltage = 6 * PerUnit.One / 1000;

    // A quarter more than any resistance can still show 80 ms after the pole opens, which is 1/(e·ω·t).
    private const int BeyondResistance = 18 * PerUnit.One / 1000;

    // One per unit of flux lasts 1/π half cycles at one per unit of voltage. This is three times as much.
    private const int ReactorFlux = PerUnit.One;

    private int _previous;
    private int _cycleBefore;
    private int _flux;
    private int _unseenFlux;

    /// <summary>The mean of the last cycle.</summary>
    public int Mean { get; private set; }

    /// <summary>The size of the mean a cycle ago, as far as an arc could have held it.</summary>
    public int ArcDirectVoltage => FixedMath.Min(FixedMath.Abs(_cycleBefore), TrappedCharge);

    /// <summary>The offset has outlasted any reactor's flux.</summary>
    public bool IsProved => _flux >= ReactorFlux;

    /// <summary>Direct current may be flowing in the fault, and then an arc cannot go out yet.</summary>
    public bool IsDraining => FixedMath.Abs(Mean) > ArcVoltage;

    /// <summary>
    /// An arc that carries direct current makes no harmonics, but holds its voltage. Across a resistance, voltage and flux
    /// die away together; an arc's voltage is on course to outlast the flux that feeds it.
    /// </summary>
    public bool LooksLikeArc { get; private set; }

    public void Restart(int mutualImpedance)
    {
        // Flux is measured at this end. The further off the fault, the more a reactor at the other end may hold.
        _unseenFlux = (3 * PerUnit.Percent) + (FixedMath.Min(mutualImpedance, PerUnit.One / 5) * 2 / 3);
        _previous = 0;
        _cycleBefore = 0;
        _flux = 0;
        Mean = 0;
        LooksLikeArc = false;
    }

    /// <summary>Called every half cycle.</summary>
    public void Judge(int mean, int trappedFlux)
    {
        _cycleBefore = _previous;
        _previous = Mean;
        Mean = FixedMath.Clamp(mean, 2 * PerUnit.One);
        int size = FixedMath.Abs(Mean);
        int before = Mean < 0 ? -_cycleBefore : _cycleBefore;
        LooksLikeArc = IsDraining && before > ArcVoltage && (5 * before < 6 * size || size > BeyondResistance)
            && Outlasts(size, before, Mean < 0 ? trappedFlux : -trappedFlux);
        _flux = size > TrappedCharge && before > 0 ? FixedMath.Min(_flux + size, ReactorFlux) : 0;
    }

    // At its present rate of fall, the voltage will yet take size·(size + before) / fall of flux.
    private bool Outlasts(int size, int before, int flux)
    {
        const int FallNoise = PerUnit.One / 5000;
        int fall = FixedMath.Max(before - size, 0) + FallNoise;
        return (long)size * (size + before) > (long)fall * ((FixedMath.Max(flux, 0) * 5 / 4) + _unseenFlux);
    }
}
