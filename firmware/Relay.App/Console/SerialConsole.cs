using System.Collections;

namespace Relay.App.Console;

/// <summary>
/// Turns lines into requests and answers into lines. It writes one line a turn, so that recording is never held up.
/// </summary>
internal sealed class SerialConsole
{
    private const int LongestTypedLine = 120;
    private const int LongestError = 400;

    private readonly Bay _bay;
    private readonly LineBuffer _input;
    private readonly Dispatcher _dispatcher;

    private ArrayList _answer = new();
    private string? _answerId;
    private int _linesSent;
    private string? _lastCheckedText;
    private ArrayList _lastCheckedAnswer = new();

    public SerialConsole(Bay bay)
    {
        _bay = bay;
        _input = new LineBuffer(bay.Board.Port);
        _dispatcher = new Dispatcher(bay);
        _answer.Add("Relay on " + bay.Board.Layout.Name + ". Type help.");
        if (bay.Task == null)
        {
            _answer.Add("This is a stock image: it cannot protect in real time, and the outputs are held safe.");
        }
    }

    /// <summary>Returns whether there was anything to do.</summary>
    public bool Poll()
    {
        if (_linesSent < _answer.Count)
        {
            string line = (string)_answer[_linesSent++]!;
            _bay.Board.Port.Write(_answerId == null
                ? Bytes.FromText(line + "\r\n")
                : CheckedLine.Seal(_answerId + " " + _linesSent + "/" + _answer.Count + " " + line));
            return true;
        }

        if (_input.TryComplete())
        {
            _linesSent = 0;
            _answerId = null;
            _answer = new ArrayList();
            TakeLine();
        }

        return _input.WasBusy;
    }

    private void TakeLine()
    {
        if (!_input.IsDamaged && !_input.HasMark && _input.Length <= LongestTypedLine)
        {
            _answer = Run(new Request(Bytes.ToText(_input.Line, 0, _input.Length), isChecked: false));
            return;
        }

        string? text = _input.IsDamaged ? null : CheckedLine.Open(_input.Line, _input.Length);
        int space = text == null ? -1 : text.IndexOf(' ');
        if (space < 1 || space == text!.Length - 1 || Words.ParseWhole(text.Substring(0, space)) == Words.NoNumber)
        {
            _answer.Add("error: damaged line; nothing was done");
            return;
        }

        // A program repeats a line whose answer it missed. It gets the answer again, but the act is done once.
        _answerId = text.Substring(0, space);
        if (text != _lastCheckedText)
        {
            _lastCheckedText = text;
            _lastCheckedAnswer = new ArrayList { "error: the supervisor failed; see status" };
            _lastCheckedAnswer = Run(new Request(text.Substring(space + 1), isChecked: true));
        }

        _answer = _lastCheckedAnswer;
    }

    private ArrayList Run(Request request)
    {
        string? refusal = _dispatcher.Run(request);
        string outcome = refusal == null ? "ok" : "error: " + refusal;
        request.Say(outcome.Length > LongestError ? outcome.Substring(0, LongestError) : outcome);
        return request.Answer;
    }
}
