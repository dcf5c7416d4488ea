namespace Relay.Generator.Tests.Samples;

internal sealed class Flow
{
    private readonly Log _log;
    private readonly Cell _left = new(1);
    private readonly Cell _right;
    private readonly Cell[] _cells;
    private readonly byte[] _weights = { 3, 200, 7 };
    private Cell _latest;
    private int _total = -4;

    public Flow(int start, Log log)
    {
        _log = log;
        _right = new Cell(start + _left.Value);
        _cells = new[] { _left, _right };
        _latest = _right;
    }

    public void Run(int a, int choice)
    {
        _log.Add(_latest.Value);
        _latest = choice > 3 ? _left : _cells[a & 1];
        _latest.Doubled = a;
        _latest.Value += _weights[a % 3];
        _log.Add(_latest == _left);
        _log.Add(_left.Doubled - _right.Value);
        for (int up = 0, down = 9; up < down; up++, down--)
        {
            switch ((choice + up) & 7)
            {
                case 0:
                case 1 + 1:
                    continue;
                case 3:
                    int signed = a - down;
                    _total += signed;
                    break;
                default:
                    _total ^= up;
                    break;
            }

            if (_total > 2000)
            {
                _total = 0;
                break;
            }
            else if (_total < 0)
            {
                _total = -_total;
            }
            else
            {
                _total++;
            }
        }

        do
        {
            a /= 3;
        }
        while (a > 10);
        while (choice-- > 0)
        {
            a += 2;
        }

        _log.Add(_total + a);
    }

    private sealed class Cell
    {
        public Cell(int value) => Value = value;

        public int Value { get; set; }

        public int Doubled
        {
            get => Value * 2;
            set => Value = value / 2;
        }
    }
}
