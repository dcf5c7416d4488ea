using System.Globalization;
using Relay.Core;

namespace Relay.Device;

/// <summary>
/// The words with which a user works what stands around a virtual device: its test set, breaker, button and power.
/// </summary>
public sealed class TestBench(VirtualDevice device)
{
    private const double LongestWaitMs = 600_000;
    private const double LargestPu = 100;
    private const int PressMs = 100;

    public static IReadOnlyList<string> Help { get; } =
    [
        "inject ia=PU[@DEG]...  set channels in per unit, or hz=49.5; 'inject load' goes back to load",
        "breaker open|close     operate the breaker by hand",
        "press                  press the reset button",
        "restart                turn the power off and on",
        "wait MS                let time pass",
        "quit                   end the run",
    ];

    /// <summary>Carries out a line and returns its outcome. Null where the line is not for the bench.</summary>
    public string? TryRun(string line)
    {
        string[] words = line.ToLowerInvariant().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        switch (words)
        {
            case ["inject", "load"]:
                return Do(device.InjectLoad);
            case ["inject", _, ..]:
                Action?[] changes = [.. words.Skip(1).Select(ReadInjection)];
                return Array.IndexOf(changes, null) is >= 0 and int bad
                    ? $"error: cannot inject '{words[bad + 1]}'; write CHANNEL=PU or CHANNEL=PU@DEGREES up to {LargestPu} pu, "
                        + $"with {string.Join(' ', ChannelNames())}, or hz=40 to 70"
                    : Do(() => Array.ForEach(changes, change => change!()));
            case ["breaker", "open"]:
                return Do(() => device.TestSet.Open(Phases.All));
            case ["breaker", "close"]:
                return Do(device.TestSet.Close);
            case ["press"]:
                return Do(Press);
            case ["restart"]:
                return Do(device.PowerCycle);
            case ["wait", string text] when Number(text) is >= 0 and <= LongestWaitMs and double milliseconds:
                return Do(() => device.Advance(milliseconds));
            case ["wait", ..]:
                return $"error: wait takes 0 to {LongestWaitMs} ms";
            case ["inject" or "breaker" or "press" or "restart", ..]:
                return "error: usage: " + Help.First(help => help.StartsWith(words[0], StringComparison.Ordinal)).Split("  ")[0];
            default:
                return null;
        }
    }

    private static string Do(Action action)
    {
        action();
        return "ok";
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private string[] ChannelNames() =>
        device.TestSet.Profile == Profile.Transformer
            ? ["ia2", "ib2", "ic2", "ia", "ib", "ic"]
            : BoardSource.Terminals[..Channel.In];

    private Action? ReadInjection(string word)
    {
        string[] parts = word.Split('=', '@');
        int channel = Array.IndexOf(ChannelNames(), parts[0]);
        double[] numbers = [.. parts.Skip(1).Select(Number)];
        return numbers switch
        {
            [>= 40 and <= 70] when parts[0] == "hz" => () => device.TestSet.FrequencyHz = numbers[0],
            [>= 0 and <= LargestPu] when channel >= 0 => () => device.TestSet.Inject(channel, numbers[0]),
            [>= 0 and <= LargestPu, >= -360 and <= 360] when channel >= 0 => () =>
                device.TestSet.Inject(channel, numbers[0], numbers[1]),
            _ => null,
        };
    }

    private void Press()
    {
        device.Board.IsResetPressed = true;
        device.Advance(PressMs);
        device.Board.IsResetPressed = false;
        device.Advance(PressMs);
    }
}
