using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Relay.Generator;

/// <summary>The compiled C#: its types, and the bound code of their members.</summary>
internal sealed class CoreModel
{
    private readonly CSharpCompilation _compilation;
    private readonly Dictionary<SyntaxTree, SemanticModel> _models;

    public CoreModel(IEnumerable<SourceFile> sources)
    {
        _compilation = CSharpCompilation.Create(
            "core",
            sources.OrderBy(source => source.Path, StringComparer.Ordinal)
                .Select(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path)),
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        _models = _compilation.SyntaxTrees.ToDictionary(tree => tree, tree => _compilation.GetSemanticModel(tree));
        Types = [.. TypesIn(_compilation.Assembly.GlobalNamespace)
            .OrderBy(type => type.ToDisplayString(), StringComparer.Ordinal)];
    }

    public IReadOnlyList<INamedTypeSymbol> Types { get; }

    public static bool IsOurs(ISymbol symbol) => symbol.Locations.Any(place => place.IsInSource);

    /// <summary>The fields of a type, those behind auto-properties included, in the order they are initialised.</summary>
    public static IEnumerable<IFieldSymbol> FieldsOf(INamedTypeSymbol type) => type.GetMembers().OfType<IFieldSymbol>();

    /// <summary>The field that a field or auto-property reference names; otherwise null.</summary>
    public static IFieldSymbol? FieldOf(IOperation operation) => operation switch
    {
        IFieldReferenceOperation reference => reference.Field,
        IPropertyReferenceOperation reference => FieldOf(reference.Property),
        _ => null,
    };

    public static IFieldSymbol? FieldOf(IPropertySymbol property) =>
        FieldsOf(property.ContainingType).FirstOrDefault(field => Same(field.AssociatedSymbol, property));

    public static bool Same(ISymbol? one, ISymbol? other) => SymbolEqualityComparer.Default.Equals(one, other);

    public static IOperation WithoutConversions(IOperation operation) =>
        operation is IConversionOperation conversion ? WithoutConversions(conversion.Operand) : operation;

    /// <summary>Null for an auto-property's accessor and for a default constructor.</summary>
    public IBlockOperation? BodyOf(IMethodSymbol method) =>
        method.DeclaringSyntaxReferences.Select(reference => Bind(reference.GetSyntax())).FirstOrDefault() switch
        {
            IMethodBodyBaseOperation body => body.BlockBody ?? body.ExpressionBody,
            IBlockOperation block => block,
            _ => null,
        };

    public IOperation? InitialiserOf(IFieldSymbol field)
    {
        EqualsValueClauseSyntax? clause =
            (field.AssociatedSymbol ?? field).DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
            {
                VariableDeclaratorSyntax variable => variable.Initializer,
                PropertyDeclarationSyntax property => property.Initializer,
                _ => null,
            };
        return clause is null ? null : (Bind(clause) as ISymbolInitializerOperation)?.Value;
    }

    private IOperation? Bind(SyntaxNode node) => _models[node.SyntaxTree].GetOperation(node);

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container) =>
        container.GetMembers().OfType<INamespaceOrTypeSymbol>().SelectMany(member =>
            member is INamedTypeSymbol type ? TypesIn(type).Prepend(type) : TypesIn(member));
}
