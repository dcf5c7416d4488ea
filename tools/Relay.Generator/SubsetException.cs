namespace Relay.Generator;

/// <summary>A place where the C# leaves the subset that can be translated.</summary>
internal sealed class SubsetException(Location place, string message) : Exception(message)
{
    public SubsetException(IOperation operation, string message)
        : this(operation.Syntax.GetLocation(), message)
    {
    }

    public SubsetException(ISymbol symbol, string message)
        : this(symbol.Locations[0], message)
    {
    }

    public string File => place.GetLineSpan().Path ?? "";

    public int Line => place.GetLineSpan().StartLinePosition.Line + 1;

    public int Column => place.GetLineSpan().StartLinePosition.Character + 1;

    public static SubsetException Unsupported(IOperation operation) =>
        new(operation, $"'{operation.Syntax.ToString().Split('\n')[0].Trim()}' ({operation.Kind}) is outside the core's subset; "
            + "docs/native.md lists what is in it.");
}
