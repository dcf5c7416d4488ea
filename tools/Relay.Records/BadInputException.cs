namespace Relay.Records;

/// <summary>Something the user can mend. The message names the file, the place, the cause and the mend.</summary>
public sealed class BadInputException(string message, Exception? cause = null) : Exception(message, cause);
