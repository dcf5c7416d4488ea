namespace Relay.Records.Comtrade;

/// <summary>Follows a data file's sample numbers. Where they do not count up by one, rows are lost or misread.</summary>
internal sealed class SampleNumbers
{
    private const int MostKept = 10_000;

    private double _previous;
    private int _rows;

    public double First { get; private set; }

    public int JumpCount { get; private set; }

    /// <summary>The first jumps: the row after each, and how many numbers it passes over.</summary>
    public List<(int Sample, double Skipped)> Jumps { get; } = [];

    /// <summary>Blank numbers, and a file that numbers every row 0, show no jump.</summary>
    public bool WouldJump(double number) => _rows > 0 && Math.Abs(number - _previous - 1) > 0 && (number != 0 || _previous != 0);

    public void Add(double number)
    {
        if (WouldJump(number) && ++JumpCount <= MostKept)
        {
            Jumps.Add((_rows, number - _previous - 1));
        }

        First = _rows++ == 0 ? number : First;
        _previous = number;
    }
}
