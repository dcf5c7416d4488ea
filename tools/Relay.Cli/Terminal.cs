using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Relay.Cli;

/// <summary>Where a command reads and writes. Users' text passes through here so that it stays text.</summary>
internal sealed class Terminal(TextReader input, TextWriter output, TextWriter error, bool interactive = false)
{
    private const int UnwrappedWidth = 200;

    private IAnsiConsole? _tables;
    private IAnsiConsole? _progress;

    public TextReader In => input;

    public TextWriter Out => output;

    public TextWriter Error => error;

    /// <summary>Standard output, for tables.</summary>
    public IAnsiConsole Tables => _tables ??= Open(output, interactive && !Console.IsOutputRedirected);

    /// <summary>Standard error, for progress bars, so that standard output stays parseable.</summary>
    public IAnsiConsole Progress => _progress ??= Open(error, interactive && !Console.IsErrorRedirected);

    public static Terminal ForConsole()
    {
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return new Terminal(Console.In, Console.Out, Console.Error, interactive: true);
    }

    /// <summary>Replaces control characters, which a terminal would obey.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter));

    /// <summary>Users' text for a table cell, with no markup read into it.</summary>
    public static string Cell(string text) => Markup.Escape(Plain(text));

    public static JsonArray JsonStrings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public void Line(string text = "") => output.WriteLine(Plain(text));

    public void Warn(string message) => error.WriteLine("warning: " + Plain(message));

    public void Fail(string message) => error.WriteLine("error: " + Plain(message));

    public void Json(JsonObject result) =>
        output.WriteLine(result.ToJsonString(new JsonSerializerOptions { WriteIndented = true }));

    private static IAnsiConsole Open(TextWriter writer, bool isScreen)
    {
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = isScreen ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = isScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Interactive = isScreen ? InteractionSupport.Detect : InteractionSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!isScreen)
        {
            console.Profile.Width = UnwrappedWidth;
        }

        return console;
    }
}
