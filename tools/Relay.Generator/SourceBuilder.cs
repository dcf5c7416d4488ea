using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Relay.Generator;

/// <summary>
/// Indented C, with the comments of the C# and <c>#line</c> marks that lead sanitizers and profiles back to it.
/// </summary>
internal sealed partial class SourceBuilder(int depth = 0)
{
    private readonly StringBuilder _text = new();

    public void Line(string line = "") => _text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');

    public void Line(string line, SyntaxNode origin)
    {
        FileLinePositionSpan span = origin.GetLocation().GetLineSpan();
        _text.Append(FormattableString.Invariant($"#line {span.StartLinePosition.Line + 1} \"{span.Path}\"\n"));
        Line(line);
    }

    public void Append(SourceBuilder other) => _text.Append(other._text);

    public void Indented(Action write)
    {
        depth++;
        write();
        depth--;
    }

    /// <summary>Copies the comments that stand before a statement or a declaration.</summary>
    public void Comments(SyntaxNode? node)
    {
        IEnumerable<string> lines =
            from trivia in node?.GetLeadingTrivia() ?? []
            where trivia.Kind() is SyntaxKind.SingleLineCommentTrivia or SyntaxKind.SingleLineDocumentationCommentTrivia
            from line in trivia.ToFullString().Split('\n')
            select XmlTag().Replace(line.Trim().TrimStart('/'), "$1").Trim().TrimEnd('\\');
        foreach (string line in lines.Where(line => line.Length > 0))
        {
            Line("// " + line);
        }
    }

    public void Comments(ISymbol symbol) => Comments(symbol.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax());

    public override string ToString() => _text.ToString();

    [GeneratedRegex("""</?[a-z]+(?: \w+="([^"]*)")? ?/?>""")]
    private static partial Regex XmlTag();
}
