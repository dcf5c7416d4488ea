using Relay.Hal;

namespace Relay.App.Console;

/// <summary>Gathers arriving bytes into lines, and knows those that noise has touched.</summary>
internal sealed class LineBuffer
{
    private const byte Backspace = 8;
    private const byte Delete = 127;
    private const byte CtrlC = 3;

    private readonly IConsolePort _port;
    private readonly byte[] _arrived = new byte[256];

    private int _arrivedCount;
    private int _taken;
    private bool _isComplete;

    public LineBuffer(IConsolePort port) => _port = port;

    public byte[] Line { get; } = new byte[CheckedLine.MaxLength];

    public int Length { get; private set; }

    /// <summary>The line is too long, or holds a byte that no keyboard sends.</summary>
    public bool IsDamaged { get; private set; }

    /// <summary>The line has one of the marks of a <see cref="CheckedLine"/>, so it must be a whole one.</summary>
    public bool HasMark { get; private set; }

    /// <summary>Whether the last <see cref="TryComplete"/> found any bytes.</summary>
    public bool WasBusy { get; private set; }

    /// <summary>Takes a bounded number of bytes, and returns whether they ended a line that is not blank.</summary>
    public bool TryComplete()
    {
        if (_isComplete)
        {
            Forget();
        }

        if (_taken == _arrivedCount)
        {
            _taken = 0;
            _arrivedCount = 0;
            _arrivedCount = _port.Read(_arrived);
        }

        WasBusy = _taken < _arrivedCount;
        while (_taken < _arrivedCount && !_isComplete)
        {
            Take(_arrived[_taken++]);
        }

        return _isComplete;
    }

    private void Take(byte code)
    {
        if (code >= ' ' && code < Delete && Length < Line.Length)
        {
            Line[Length++] = code;
            HasMark |= code == '@' || code == '*';
        }
        else if (code == '\r' || code == '\n')
        {
            _isComplete = Length > 0 || IsDamaged;
        }
        else if (code == CheckedLine.Cancel || code == CtrlC)
        {
            Forget();
        }
        else if (code == Backspace || code == Delete)
        {
            Length -= Length > 0 ? 1 : 0;
        }
        else
        {
            IsDamaged = true;
        }
    }

    private void Forget()
    {
        Length = 0;
        IsDamaged = false;
        HasMark = false;
        _isComplete = false;
    }
}
