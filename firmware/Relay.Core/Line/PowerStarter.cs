using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Line;

/// <summary>
/// The published FDC and VC: the half-cycle means of the three-phase power and of the squared voltages, each against its value a
/// twentieth of a cycle before. FDC is judged by the size of its change, over a floor, so that no load and reversed flow are safe.
/// Terms are Q12 of their rated value and held to ±2^24, so a half cycle of them fits an int.
/// </summary>
internal sealed class PowerStarter
{
    private const int StepsPerMove = 4;
    private const int Blocks = Cycle.HalfSteps / StepsPerMove;
    private const int TermShift = 20;

    // Balanced waves of 1 pu make each term 1.5.
    private const int RatedSum = Cycle.HalfSteps * 3 * (1 << 12) / 2;
    private const int PowerFloor = RatedSum / 2;
    private const int VoltageFloor = RatedSum / 4;
    private const int PowerChangeLimit = PerUnit.One / 10;
    private const int VoltageRatioLimit = PerUnit.One * 9 / 10;

    private readonly FrontEnd _front;
    private readonly Journal _journal;
    private readonly int[] _powerBlocks = new int[Blocks];
    private readonly int[] _voltageBlocks = new int[Blocks];

    private int _block;
    private int _newPower;
    private int _newVoltage;
    private int _powerSum;
    private int _voltageSum;

    public PowerStarter(FrontEnd front, Journal journal)
    {
        _front = front;
        _journal = journal;
    }

    public bool PowerJumped { get; private set; }

    public bool VoltageCollapsed { get; private set; }

    public void Restart()
    {
        _block = 0;
        _newPower = 0;
        _newVoltage = 0;
        _powerSum = 0;
        _voltageSum = 0;
        PowerJumped = false;
        VoltageCollapsed = false;
        for (int block = 0; block < Blocks; block++)
        {
            _powerBlocks[block] = 0;
            _voltageBlocks[block] = 0;
        }
    }

    public void Step()
    {
        long power = 0;
        long squares = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            int voltage = _front.Sample(Channel.Va + phase, 0);
            power += (long)voltage * _front.Sample(Channel.Ia + phase, 0);
            squares += (long)voltage * voltage;
        }

        _newPower += FixedMath.Clamp((int)(power >> TermShift), 1 << 24);
        _newVoltage += FixedMath.Min((int)(squares >> TermShift), 1 << 24);
        if ((_front.Tick & (StepsPerMove - 1)) == StepsPerMove - 1)
        {
            MoveWindow();
        }
    }

    // A 32-bit division does, as the divisor is never under its floor: the quotient is good to a thousandth.
    private static int Share(int change, int whole) => FixedMath.Clamp(change / (whole >> 10), 1 << 20) * (PerUnit.One >> 10);

    private void MoveWindow()
    {
        int powerRise = _newPower - _powerBlocks[_block];
        int voltageRise = _newVoltage - _voltageBlocks[_block];
        int powerChange =
            Share(powerRise, _powerSum < 0 ? FixedMath.Min(_powerSum, -PowerFloor) : FixedMath.Max(_powerSum, PowerFloor));
        int voltageRatio = PerUnit.One + Share(voltageRise, FixedMath.Max(_voltageSum, VoltageFloor));
        PowerJumped = FixedMath.Abs(powerChange) > PowerChangeLimit;
        VoltageCollapsed = voltageRatio < VoltageRatioLimit;
        _powerSum += powerRise;
        _voltageSum += voltageRise;
        _powerBlocks[_block] = _newPower;
        _voltageBlocks[_block] = _newVoltage;
        _block = _block == Blocks - 1 ? 0 : _block + 1;
        _newPower = 0;
        _newVoltage = 0;
        if (_front.Age > Cycle.Steps)
        {
            _journal.Show(LineSignal.PowerChange, powerChange);
            _journal.Show(LineSignal.PowerChangeThreshold, PowerChangeLimit);
            _journal.Show(LineSignal.VoltageRatio, voltageRatio);
            _journal.Show(LineSignal.VoltageRatioThreshold, VoltageRatioLimit);
        }
    }
}
