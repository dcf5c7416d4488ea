namespace Relay.Device;

/// <summary>The lines that answer one request, gathered over as many repeats as it takes. The last is the outcome.</summary>
internal sealed class Answer(int id)
{
    private const int MostLines = 10_000;

    private string?[] _lines = [];

    /// <summary>Repeats included.</summary>
    public int LinesHeard { get; private set; }

    public bool IsWhole => _lines.Length > 0 && Array.IndexOf(_lines, null) < 0;

    public IReadOnlyList<string> Lines => _lines[..^1]!;

    /// <summary><c>ok</c>, or <c>error: </c> and the reason.</summary>
    public string Outcome => _lines[^1]!;

    /// <summary>Takes <c>ID NUMBER/COUNT TEXT</c>, and ignores anything else. Returns whether it was the last line.</summary>
    public bool Take(string text)
    {
        if (text.Split(' ', 3) is not [string owner, string place, string line] || owner != $"{id}"
            || place.Split('/') is not [string numberText, string countText]
            || !int.TryParse(numberText, out int number) || !int.TryParse(countText, out int count)
            || number < 1 || number > count || count > MostLines
            || (number == count && line != "ok" && !line.StartsWith("error: ", StringComparison.Ordinal)))
        {
            return false;
        }

        // The count changes if the relay restarted between two repeats.
        _lines = _lines.Length == count ? _lines : new string?[count];
        _lines[number - 1] = line;
        LinesHeard++;
        return number == count;
    }
}
