using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Relay.Generator;

/// <summary>The subset's rules for types and members. Statements and expressions are checked as they are translated.</summary>
internal static class DeclarationRules
{
    public static IEnumerable<SubsetException> Check(INamedTypeSymbol type)
    {
        if (FaultOf(type) is string fault)
        {
            return [new SubsetException(type, $"{type.Name}: {fault}")];
        }

        IEnumerable<SubsetException> members =
            from member in type.GetMembers()
            let memberFault = FaultOfMember(member)
            where memberFault is not null
            select new SubsetException(member, $"{((member as IFieldSymbol)?.AssociatedSymbol ?? member).Name}: {memberFault}");
        IEnumerable<SubsetException> checks =
            from reference in type.DeclaringSyntaxReferences
            from token in reference.GetSyntax().DescendantTokens()
            where token.IsKind(SyntaxKind.CheckedKeyword)
            select new SubsetException(
                token.GetLocation(), "'checked' does not throw on the interpreter or in C; saturate instead.");
        return members.Concat(checks);
    }

    private static string? FaultOf(INamedTypeSymbol type) => type switch
    {
        { TypeKind: TypeKind.Enum } => null,
        { TypeKind: not TypeKind.Class } or { IsRecord: true } => "only classes and enums are in the subset.",
        { IsGenericType: true } => "generics are outside the subset.",
        { IsSealed: false, IsStatic: false } => "a class must be sealed or static.",
        { BaseType.SpecialType: not SpecialType.System_Object } or { Interfaces.Length: > 0 } =>
            "base classes and interfaces are outside the subset.",
        { InstanceConstructors.Length: > 1 } => "a class has one constructor at most.",
        _ when type.DeclaringSyntaxReferences.Any(
            part => part.GetSyntax() is ClassDeclarationSyntax { ParameterList: not null }) =>
            "write an ordinary constructor and readonly fields in place of the primary constructor.",
        _ => null,
    };

    private static string? FaultOfMember(ISymbol member) => member switch
    {
        { IsOverride: true } or { IsExtern: true } => "overrides and extern members are outside the subset.",
        IFieldSymbol { IsStatic: true, IsConst: false } field when !field.IsReadOnly || field.Type is not IArrayTypeSymbol =>
            "a static field must be a constant or a readonly table; state belongs in an object.",
        IFieldSymbol field => FaultOfType(field.Type),
        IPropertySymbol { IsIndexer: true } or IEventSymbol => "indexers and events are outside the subset.",
        IPropertySymbol property when CoreModel.FieldOf(property) is not null && HasAccessorBody(property) =>
            "declare a field in place of the 'field' keyword.",
        IMethodSymbol { IsImplicitlyDeclared: true } => null,
        IMethodSymbol method => FaultOfMethod(method),
        _ => null,
    };

    private static bool HasAccessorBody(IPropertySymbol property) =>
        property.DeclaringSyntaxReferences[0].GetSyntax().DescendantNodes()
            .Any(node => node is BlockSyntax or ArrowExpressionClauseSyntax);

    private static string? FaultOfMethod(IMethodSymbol method) => method switch
    {
        { MethodKind: not (MethodKind.Ordinary or MethodKind.Constructor or MethodKind.PropertyGet or MethodKind.PropertySet) } =>
            "static constructors, finalizers and operators are outside the subset.",
        { IsConditional: true } or { IsPartialDefinition: true } => "conditional and partial methods are outside the subset.",
        { IsGenericMethod: true } => "generics are outside the subset.",
        _ when method.RefKind != RefKind.None || method.Parameters.Any(one => one.RefKind != RefKind.None || one.IsParams) =>
            "ref, out, in and params are outside the subset.",
        _ => method.Parameters.Select(one => one.Type).Concat(method.ReturnsVoid ? [] : [method.ReturnType])
            .Select(FaultOfType).FirstOrDefault(fault => fault is not null),
    };

    public static string? FaultOfType(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol { IsSZArray: true, ElementType: not IArrayTypeSymbol } array => FaultOfType(array.ElementType),
        { SpecialType: SpecialType.System_Boolean } => null,
        { TypeKind: TypeKind.Class or TypeKind.Enum } when CoreModel.IsOurs(type) => null,
        { TypeKind: TypeKind.Struct } when IntegerType.Of(type) is not null => null,
        _ => $"the type {type} is outside the subset (bool, integers, the core's enums and classes, one-dimensional arrays).",
    };
}
