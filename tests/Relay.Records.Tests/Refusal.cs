namespace Relay.Records.Tests;

internal static class Refusal
{
    /// <summary>Asserts that the action is refused as bad input, with each of the given parts in the message.</summary>
    public static void Of(Action action, params string[] messageParts)
    {
        string message = Assert.ThrowsExactly<BadInputException>(action).Message;
        Array.ForEach(messageParts, part => Assert.Contains(part, message));
    }
}
