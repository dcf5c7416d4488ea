namespace Relay.Generator;

/// <summary>A C expression, with its outermost operator if that needs brackets inside another.</summary>
internal readonly record struct Code(string Text, string? Operator = null)
{
    /// <summary>The text as an operand.</summary>
    public string Tight => Operator is null ? Text : $"({Text})";

    public static Code Binary(Code left, string symbol, Code right)
    {
        bool chained = left.Operator == symbol && symbol is "+" or "-" or "*" or "&" or "|" or "&&" or "||";
        string Side(Code side) => side.Operator is "!" && symbol is "&&" or "||" ? side.Text : side.Tight;
        return new($"{(chained ? left.Text : Side(left))} {symbol} {Side(right)}", symbol);
    }

    public Code Cast(string type) => new($"({type}){Tight}");

    public Code Prefixed(string symbol) =>
        new(Text[0] is '-' or '+' ? $"{symbol}({Text})" : symbol + Tight, symbol == "!" ? "!" : null);

    /// <summary>A member of the object that this points to.</summary>
    public string Member(string name) => Operator is null && Text[0] == '&' ? $"{Text[1..]}.{name}" : $"{Tight}->{name}";

    /// <summary>This expression, evaluated after some steps.</summary>
    public Code After(IReadOnlyList<string> steps) => steps.Count == 0 ? this : new($"({string.Join(", ", steps)}, {Text})");

    public override string ToString() => Text;
}
