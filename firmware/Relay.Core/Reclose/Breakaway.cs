using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Reclose;

/// <summary>
/// The quick sign of extinction. While an arc burns, each half cycle of the open phase's voltage is much like the one a cycle
/// before. When it fails to reignite, the voltage swings away in one wide lobe, and dd5 falls. Sums of 40 changes fit an int.
/// </summary>
internal sealed class Breakaway
{
    private const int Margin = 25 * PerUnit.One / 1000;

    // An arc that suddenly lengthens also changes the voltage, but by no more than this many times its dd5.
    private const int IndexWeight = 7;

    // The arc's own unsteadiness is taken from a cycle and a half that ends before the lobe can have begun.
    private const int BlockSteps = Cycle.Steps / 8;
    private const int Blocks = 16;
    private const int FirstBlockAge = 5;

    private readonly FrontEnd _front;
    private readonly int[] _largestSwings = new int[Blocks];

    private int _steps;
    private int _changeSum;
    private int _growthSum;
    private int _block;
    private int _stepsInBlock;
    private int _unsteadiness;

    public Breakaway(FrontEnd front)
    {
        _front = front;
    }

    /// <summary>The mean, over the last half cycle, of the voltage less that of a cycle before.</summary>
    public int Swing { get; private set; }

    public int Threshold { get; private set; }

    /// <summary>An arc that shorts out changes the voltage too, but towards earth.</summary>
    public bool Operates => Swing > Threshold && _growthSum > 0;

    public void Restart()
    {
        _steps = 0;
        _changeSum = 0;
        _growthSum = 0;
        _block = 0;
        _stepsInBlock = 0;
        _unsteadiness = PerUnit.One;
        Swing = 0;
        Threshold = PerUnit.One;
        for (int block = 0; block < Blocks; block++)
        {
            _largestSwings[block] = PerUnit.One;
        }
    }

    public void Step(int channel, int heldIndex)
    {
        Slide(channel, 0, 1);
        if (_steps == Cycle.HalfSteps)
        {
            Slide(channel, Cycle.HalfSteps, -1);
        }
        else
        {
            _steps++;
        }

        Swing = FixedMath.Abs(_changeSum) / Cycle.HalfSteps;
        Remember();
        Threshold = Margin + _unsteadiness + (IndexWeight * (heldIndex >> (RecloseSignal.IndexShift - PerUnit.Shift)));
    }

    // The offsets are held while a pole is open, so what leaves the sums is exactly what entered.
    private void Slide(int channel, int stepsAgo, int sign)
    {
        int now = _front.Sample(channel, stepsAgo);
        int before = _front.Sample(channel, stepsAgo + Cycle.Steps);
        _changeSum += sign * (now - before);
        _growthSum += sign * (FixedMath.Abs(now) - FixedMath.Abs(before));
    }

    private void Remember()
    {
        _largestSwings[_block] = FixedMath.Max(_largestSwings[_block], Swing);
        _stepsInBlock++;
        if (_stepsInBlock < BlockSteps)
        {
            return;
        }

        _stepsInBlock = 0;
        _block = (_block + 1) & (Blocks - 1);
        _largestSwings[_block] = 0;
        _unsteadiness = 0;
        for (int age = FirstBlockAge; age < Blocks; age++)
        {
            _unsteadiness = FixedMath.Max(_unsteadiness, _largestSwings[(_block - age) & (Blocks - 1)]);
        }
    }
}
