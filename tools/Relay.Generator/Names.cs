namespace Relay.Generator;

/// <summary>The C names of the C# types, members and variables.</summary>
internal sealed class Names(CoreModel model)
{
    private static readonly HashSet<string> TakenInC =
    [
        "asm", "auto", "extern", "inline", "linux", "register", "restrict", "self", "signed", "typedef", "union", "unix",
        "unsigned", "bool", "char", "const", "default", "double", "float", "int", "long", "short", "static", "struct", "void",
    ];

    private readonly ILookup<string, INamedTypeSymbol> _typesByName = model.Types.ToLookup(type => type.Name);

    public static string Variable(ISymbol symbol)
    {
        string name = ((symbol as IFieldSymbol)?.AssociatedSymbol ?? symbol).Name;
        return TakenInC.Contains(name) ? name + "_" : name;
    }

    /// <summary>A constant or a table.</summary>
    public string Static(IFieldSymbol field) => $"{Type(field.ContainingType)}_{(field.AssociatedSymbol ?? field).Name}";

    public string Function(IMethodSymbol method)
    {
        string name = $"{Type(method.ContainingType)}_{(method.MethodKind == MethodKind.Constructor ? "new" : method.Name)}";
        bool overloaded = method.ContainingType.GetMembers(method.Name).Length > 1;
        return overloaded ? name + string.Concat(method.Parameters.Select(parameter => "_" + Tag(parameter.Type))) : name;
    }

    /// <summary>The name of a struct, an enum or a built-in type.</summary>
    public string Type(ITypeSymbol type) => type switch
    {
        { SpecialType: SpecialType.System_Void } => "void",
        { SpecialType: SpecialType.System_Boolean } => "bool",
        _ when !CoreModel.IsOurs(type) => IntegerType.Of(type)!.Name,
        _ when _typesByName[type.Name].Count() > 1 => type.ToDisplayString(NullableFlowState.NotNull).Replace('.', '_'),
        _ => type.Name,
    };

    /// <summary>Declares a variable. Objects and arrays are held by pointer, as in C#.</summary>
    public string Declare(ITypeSymbol type, string name) => type switch
    {
        IArrayTypeSymbol array => Declare(array.ElementType, "*" + name),
        { TypeKind: TypeKind.Class } => $"{Type(type)} *{name}",
        _ => $"{Type(type)} {name}",
    };

    private string Tag(ITypeSymbol type) => type is IArrayTypeSymbol array ? Tag(array.ElementType) + "Array" : Type(type);
}
