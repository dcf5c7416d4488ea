using System.Globalization;
using Relay.Records;

namespace Relay.Device;

/// <summary>An answer whose lines are each a key and a value. One that makes no sense is refused, never guessed at.</summary>
internal sealed class AnswerFields(string port, IReadOnlyList<string> lines)
{
    public IEnumerable<string> All(string key) =>
        lines.Where(line => line.StartsWith(key + " ", StringComparison.Ordinal)).Select(line => line[(key.Length + 1)..]);

    public string this[string key] => All(key).FirstOrDefault() ?? throw Strange($"no {key}");

    public double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw Strange($"'{text}' for a number");

    public int Whole(string text, int minimum = 0, int maximum = int.MaxValue - 1) =>
        Number(text) is var value && value >= minimum && value <= maximum ? (int)value : throw Strange($"{text} out of range");

    public byte[] Base64(string text)
    {
        byte[] bytes = new byte[text.Length];
        return Convert.TryFromBase64String(text, bytes, out int length)
            ? bytes[..length]
            : throw Strange("data that is not Base64");
    }

    public BadInputException Strange(string what) =>
        new($"{port}: the relay's answer has {what}. Use the tool from the same release as its firmware.");
}
