using System.Text.Json.Nodes;

namespace Relay.Cli.Tests;

/// <summary>What one run of <c>relay</c> printed and returned.</summary>
internal sealed record CommandRun(int Status, string Output, string Error)
{
    /// <summary>Standard output as JSON, from a run that must have succeeded.</summary>
    public JsonNode Json
    {
        get
        {
            Assert.AreEqual(ExitStatus.Ran, Status, Error);
            return JsonNode.Parse(Output)!;
        }
    }

    public static CommandRun Of(params string[] args) => WithInput("", args);

    public static CommandRun WithInput(string input, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int status = RelayCommandLine.Run(args, new Terminal(new StringReader(input), output, error));
        return new CommandRun(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts exit status 2, nothing on standard output, and a message with each of the given parts.</summary>
    public void AssertRefused(params string[] messageParts)
    {
        Assert.AreEqual(ExitStatus.BadInput, Status, Output);
        Assert.AreEqual("", Output);
        foreach (string part in messageParts)
        {
            Assert.Contains(part, Error);
        }
    }
}
