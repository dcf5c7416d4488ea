using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Relay.Nano.Tests;

/// <summary>
/// Finds IL that compiles against nanoFramework's mscorlib, but fails or behaves differently on its interpreter.
/// </summary>
internal sealed class InterpreterRules(IReadOnlyList<TypeDefinition> types)
{
    private readonly ILookup<string, MethodDefinition> _methods =
        types.SelectMany(type => type.Methods).ToLookup(method => method.FullName);
    private readonly ILookup<string, TypeDefinition> _types = types.ToLookup(type => type.FullName);

    /// <summary>Each finding is "member: reason".</summary>
    public IEnumerable<string> Check(TypeDefinition type)
    {
        IEnumerable<TypeReference> used =
            [type, type.BaseType ?? type, .. type.Fields.Select(field => field.FieldType),
                .. type.Interfaces.Select(one => one.InterfaceType)];
        return used.Select(FaultOf).OfType<string>().Select(fault => $"{type.FullName}: {fault}")
            .Concat(type.Methods.SelectMany(
                method => FaultsOf(method).OfType<string>().Select(fault => $"{type.FullName}.{method.Name}: {fault}")))
            .Distinct();
    }

    private static string? FaultOf(TypeReference type) => type switch
    {
        { HasGenericParameters: true } or { IsGenericInstance: true } or { IsGenericParameter: true } =>
            "generics fail at run time",
        { IsPointer: true } or { IsFunctionPointer: true } => "the metadata processor refuses pointers",
        ArrayType { Rank: > 1 } => "the metadata processor drops arrays of several dimensions",
        TypeSpecification wrapper => FaultOf(wrapper.ElementType),
        _ => null,
    };

    private IEnumerable<string?> FaultsOf(MethodDefinition method)
    {
        IEnumerable<string?> signature =
            method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).Select(FaultOf);
        return !method.HasBody ? signature :
        [
            .. signature,
            method.HasGenericParameters ? "generics fail at run time" : null,
            method.DeclaringType.IsInterface ? "default interface methods fail at run time" : null,
            .. method.Body.Variables.Select(variable => FaultOf(variable.VariableType)),
            .. method.Body.Instructions.Select(FaultOf),
            .. method is { IsConstructor: true, IsStatic: true } ? ForeignStatics(method) : [],
        ];
    }

    private string? FaultOf(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Localloc, _) => "stackalloc fails at run time",

        // The compiler converts a long array index this way.
        (Code.Conv_Ovf_I or Code.Conv_Ovf_I_Un, _) => null,
        _ when instruction.OpCode.Name.Contains(".ovf", StringComparison.Ordinal) => "checked arithmetic wraps",
        (Code.Box or Code.Constrained, TypeReference type) when _types[type.FullName].Any(known => known.IsEnum) =>
            "an enum prints as its number",
        (_, GenericInstanceMethod) => "generics fail at run time",
        (_, TypeReference type) => FaultOf(type),
        (_, MemberReference member) => FaultOf(member.DeclaringType),
        _ => null,
    };

    /// <summary>Static constructors run in no safe order, so none may reach, even through calls, what another sets up.</summary>
    private IEnumerable<string> ForeignStatics(MethodDefinition constructor)
    {
        HashSet<MethodDefinition> reached = [constructor];
        Queue<MethodDefinition> waiting = new(reached);
        while (waiting.TryDequeue(out MethodDefinition? method))
        {
            foreach (Instruction instruction in method.Body.Instructions)
            {
                if (instruction.Operand is MethodReference called)
                {
                    _methods[called.FullName].Where(one => one.HasBody && reached.Add(one)).ToList().ForEach(waiting.Enqueue);
                }
                else if (instruction is { OpCode.Code: Code.Ldsfld or Code.Ldsflda or Code.Stsfld, Operand: FieldReference field }
                    && field.DeclaringType.FullName != constructor.DeclaringType.FullName
                    && _types[field.DeclaringType.FullName]
                    .Any(owner => owner.Methods.Any(one => one is { IsConstructor: true, IsStatic: true })))
                {
                    yield return "static constructors run in no safe order, "
                        + $"and this one uses {field.DeclaringType.Name}.{field.Name}";
                }
            }
        }
    }
}
