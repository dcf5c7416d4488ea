using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// Finds the ringing of a free conductor with its shunt reactors. It is off the power frequency, so the phasor's change over a
/// cycle keeps its length and turns. On an earthed conductor that change dies away. Changes lie within ±2^25.
/// </summary>
internal sealed class RecoveryBeat
{
    private const int Floor = 2 * PerUnit.One / 1000;
    private const int Creep = 3 * PerUnit.Percent;
    private const int HalfCycles = 5;
    private const int ProvingTurns = 3;

    private readonly FrontEnd _front;
    private readonly int[] _real = new int[HalfCycles];
    private readonly int[] _imaginary = new int[HalfCycles];
    private readonly int[] _healthyReal = new int[2];
    private readonly int[] _healthyImaginary = new int[2];

    private int _phase;
    private int _mutualImpedance;
    private int _taken;
    private int _turns;

    public RecoveryBeat(FrontEnd front)
    {
        _front = front;
    }

    /// <summary>The length of the phasor's change over the last cycle.</summary>
    public int Change { get; private set; }

    /// <summary>Noise, and the most that a swing of the healthy phases' currents can induce.</summary>
    public int Threshold { get; private set; }

    /// <summary>The change is not dying away, so it may yet prove to be a beat.</summary>
    public bool IsPossible { get; private set; }

    public bool IsSteady => _taken == HalfCycles && Change <= Threshold;

    public bool IsProved => FixedMath.Abs(_turns) >= ProvingTurns;

    public void Restart(int phase, int mutualImpedance)
    {
        _phase = phase;
        _mutualImpedance = mutualImpedance;
        _taken = 0;
        _turns = 0;
        Change = 0;
        Threshold = 0;
        IsPossible = false;
    }

    /// <summary>Called every half cycle.</summary>
    public void Judge()
    {
        TakePhasor();
        Threshold = Floor + FixedMath.Scale(HealthyCurrentChange(), _mutualImpedance);
        if (_taken < HalfCycles)
        {
            return;
        }

        int real = _real[0] - _real[2];
        int imaginary = _imaginary[0] - _imaginary[2];
        int realBefore = _real[2] - _real[4];
        int imaginaryBefore = _imaginary[2] - _imaginary[4];
        Change = FixedMath.Magnitude(real, imaginary);
        int before = FixedMath.Magnitude(realBefore, imaginaryBefore);
        IsPossible = Change > Threshold && 10 * Change > 7 * before;

        // It must turn by 11° a cycle (1.5 Hz), or twice that if it is as small as a fading arc's creep. A free
        // ringing never grows.
        int tangentTenths = Change > Creep ? 2 : 4;
        long along = ((long)real * realBefore) + ((long)imaginary * imaginaryBefore);
        long across = ((long)imaginary * realBefore) - ((long)real * imaginaryBefore);
        bool turns = IsPossible && 10 * Change < 13 * before
            && 10 * FixedMath.AbsLong(across) > tangentTenths * FixedMath.AbsLong(along);
        int way = across > 0 ? 1 : -1;
        _turns = turns && _turns * way >= 0 ? FixedMath.Clamp(_turns + way, ProvingTurns) : 0;
    }

    private void TakePhasor()
    {
        for (int age = HalfCycles - 1; age > 0; age--)
        {
            _real[age] = _real[age - 1];
            _imaginary[age] = _imaginary[age - 1];
        }

        _real[0] = _front.Real(Channel.Va + _phase);
        _imaginary[0] = _front.Imaginary(Channel.Va + _phase);
        _taken = FixedMath.Min(_taken + 1, HalfCycles);
    }

    private int HealthyCurrentChange()
    {
        int next = Channel.Ia + Phases.Next(_phase);
        int previous = Channel.Ia + Phases.Previous(_phase);
        int real = _front.Real(next) + _front.Real(previous);
        int imaginary = _front.Imaginary(next) + _front.Imaginary(previous);
        int change = _taken > 2 ? FixedMath.Magnitude(real - _healthyReal[1], imaginary - _healthyImaginary[1]) : 0;
        _healthyReal[1] = _healthyReal[0];
        _healthyImaginary[1] = _healthyImaginary[0];
        _healthyReal[0] = real;
        _healthyImaginary[0] = imaginary;
        return change;
    }
}
