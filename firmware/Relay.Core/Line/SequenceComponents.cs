using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Positive and negative sequence, the direction that the negative sequence shows, and the memory that polarises the zones.
/// </summary>
internal sealed class SequenceComponents
{
    // The square root of 3 over 2, Q16.
    private const int SineOf120 = 56756;
    private const int LeastPolarisingVoltage = 12 * PerUnit.Percent;
    private const int MemoryShift = 4;
    private const int Positive = 0;
    private const int Negative = 1;

    private readonly LinePhasors _phasors;
    private readonly PhasorSet _voltage = new();
    private readonly PhasorSet _current = new();
    private readonly PhasorSet _drop = new();
    private readonly PhasorSet _memory = new();

    private int _turn;

    public SequenceComponents(LinePhasors phasors)
    {
        _phasors = phasors;
    }

    /// <summary>
    /// Each loop's share of the positive-sequence voltage, 1.6 cycles slow, and held once that voltage is gone.
    /// </summary>
    public PhasorSet Memory => _memory;

    public int PositiveVoltage { get; private set; }

    public int NegativeVoltage { get; private set; }

    public int PositiveCurrent { get; private set; }

    public int NegativeCurrent { get; private set; }

    /// <summary>Unknown unless the currents are clearly unbalanced.</summary>
    public int NegativeDirection { get; private set; }

    public void Configure(int[] parameters)
    {
        _turn = parameters[Parameter.ReverseRotation] == 0 ? SineOf120 : -SineOf120;
        _memory.Clear();
        _voltage.Clear();
        _drop.Clear();
        PositiveVoltage = 0;
        NegativeVoltage = 0;
        PositiveCurrent = 0;
        NegativeCurrent = 0;
        NegativeDirection = Direction.Unknown;
    }

    /// <summary>
    /// Where <paramref name="forget"/> is set the memory is the present voltage, as it must be on a line just energised.
    /// </summary>
    public void Measure(bool forget)
    {
        Resolve(_phasors.Voltages, _voltage);
        Resolve(_phasors.Currents, _current);
        Resolve(_phasors.Drops, _drop);
        PositiveVoltage = _voltage.Size(Positive);
        NegativeVoltage = _voltage.Size(Negative);
        PositiveCurrent = _current.Size(Positive);
        NegativeCurrent = _current.Size(Negative);

        // Behind the relay the negative-sequence impedance is at least the line's; ahead it is negative, if only just.
        bool unbalanced = NegativeCurrent > (3 * PerUnit.Percent) + (PositiveCurrent / 12);
        bool forward = _voltage.Along(_drop, Negative) < _drop.Along(_drop, Negative) / 4;
        NegativeDirection = !unbalanced ? Direction.Unknown : forward ? Direction.Forward : Direction.Reverse;
        if (forget || PositiveVoltage > LeastPolarisingVoltage)
        {
            Remember(forget ? 0 : MemoryShift);
        }
    }

    /// <summary>The part of the positive-sequence voltage across the line's drop: the voltage at the centre of a swing.</summary>
    public int SwingCentreVoltage()
    {
        long across = ((long)_voltage.Real(Positive) * _drop.Imaginary(Positive)) - (
            (long)_voltage.Imaginary(Positive) * _drop.Real(Positive));
        return FixedMath.Ratio(across, (long)_drop.Size(Positive) * PerUnit.One);
    }

    private void Resolve(PhasorSet phases, PhasorSet sequences)
    {
        const int BToC = Loop.FirstPhasePair + 1;
        int real = phases.Real(0) - ((phases.Real(1) + phases.Real(2)) >> 1);
        int imaginary = phases.Imaginary(0) - ((phases.Imaginary(1) + phases.Imaginary(2)) >> 1);
        int turnedReal = -FixedMath.Scale(phases.Imaginary(BToC), _turn);
        int turnedImaginary = FixedMath.Scale(phases.Real(BToC), _turn);
        sequences.Put(Positive, (real + turnedReal) / 3, (imaginary + turnedImaginary) / 3);
        sequences.Put(Negative, (real - turnedReal) / 3, (imaginary - turnedImaginary) / 3);
    }

    private void Remember(int shift)
    {
        int real = _memory.Real(0) + ((_voltage.Real(Positive) - _memory.Real(0)) >> shift);
        int imaginary = _memory.Imaginary(0) + ((_voltage.Imaginary(Positive) - _memory.Imaginary(0)) >> shift);
        int turnedReal = FixedMath.Scale(imaginary, _turn);
        int turnedImaginary = -FixedMath.Scale(real, _turn);
        _memory.Put(0, real, imaginary);
        _memory.Put(1, turnedReal - (real >> 1), turnedImaginary - (imaginary >> 1));
        _memory.Put(2, -turnedReal - (real >> 1), -turnedImaginary - (imaginary >> 1));
        _memory.Complete();
    }
}
