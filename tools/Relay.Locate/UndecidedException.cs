namespace Relay.Locate;

/// <summary>
/// The records are valid but cannot give a verdict. It never leaves the locator, which reports it as the reason.
/// </summary>
internal sealed class UndecidedException(string reason) : Exception(reason);
