using Relay.Core.Kernels;

namespace Relay.Core.Feeder;

/// <summary>
/// One harmonic of a current, beside what the healthy feeder draws. Phasors are Q16 within ±2^23; the healthy one has 6 more
/// bits, so that turning it every half cycle does not wear it down.
/// </summary>
internal sealed class LearnedPhasor
{
    private const int FractionShift = 6;
    private const int Limit = 1 << (23 + FractionShift);

    private int _healthyReal;
    private int _healthyImaginary;

    public int Real { get; private set; }

    public int Imaginary { get; private set; }

    public int HealthyReal => _healthyReal >> FractionShift;

    public int HealthyImaginary => _healthyImaginary >> FractionShift;

    public int NewReal => Real - HealthyReal;

    public int NewImaginary => Imaginary - HealthyImaginary;

    public void Clear()
    {
        Measure(0, 0);
        Learn(1);
    }

    public void Measure(int real, int imaginary)
    {
        Real = real;
        Imaginary = imaginary;
    }

    /// <summary>Moves the healthy phasor towards the measured one, as a mean of so many half cycles does.</summary>
    public void Learn(int halves)
    {
        _healthyReal += ((Real * (1 << FractionShift)) - _healthyReal) / halves;
        _healthyImaginary += ((Imaginary * (1 << FractionShift)) - _healthyImaginary) / halves;
    }

    /// <summary>Multiplies the healthy phasor by <c>1 + growth + j turn</c>, both in per unit.</summary>
    public void Follow(int growth, int turn)
    {
        long real = _healthyReal;
        long imaginary = _healthyImaginary;
        _healthyReal = FixedMath.Saturate(real + (((real * growth) - (imaginary * turn)) >> PerUnit.Shift), Limit);
        _healthyImaginary = FixedMath.Saturate(imaginary + (((imaginary * growth) + (real * turn)) >> PerUnit.Shift), Limit);
    }

    /// <summary>Turns the healthy phasor by a small angle in per-unit radians.</summary>
    public void Turn(int angle) => Follow(-FixedMath.Scale(angle, angle) / 2, angle);
}
