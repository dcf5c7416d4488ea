namespace Relay.Generator;

/// <summary>What some code may read and write: variables, fields (of any object), and array items (by their type).</summary>
internal sealed class Effects
{
    public HashSet<ISymbol> Reads { get; } = new(SymbolEqualityComparer.Default);

    public HashSet<ISymbol> Writes { get; } = new(SymbolEqualityComparer.Default);

    /// <summary>Whether the order of the two could change a result.</summary>
    public bool ConflictsWith(Effects other) =>
        Writes.Overlaps(other.Reads) || Writes.Overlaps(other.Writes) || Reads.Overlaps(other.Writes);
}

/// <summary>Works out effects through calls, and so also finds recursion.</summary>
internal sealed class EffectAnalysis(CoreModel model)
{
    private readonly Dictionary<IMethodSymbol, Effects?> _methods = new(SymbolEqualityComparer.Default);

    /// <summary>The storage that an operation names, or null.</summary>
    public static ISymbol? StorageOf(IOperation operation) => operation switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IArrayElementReferenceOperation item => item.Type,
        _ => CoreModel.FieldOf(operation),
    };

    public static IOperation? TargetOf(IOperation operation) =>
        (operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target;

    public Effects Of(IOperation? code)
    {
        var effects = new Effects();
        foreach (IOperation operation in code.DescendantsAndSelf())
        {
            bool isTarget = operation.Parent is not null && TargetOf(operation.Parent) == operation;
            if (StorageOf(operation) is ISymbol storage)
            {
                (isTarget ? effects.Writes : effects.Reads).Add(storage);
            }
            else if (operation is IInvocationOperation call)
            {
                AddCall(effects, call.TargetMethod, operation);
            }
            else if (operation is IPropertyReferenceOperation { Property: var property })
            {
                AddCall(effects, isTarget ? property.SetMethod : property.GetMethod, operation);
            }
        }

        return effects;
    }

    private void AddCall(Effects effects, IMethodSymbol? method, IOperation call)
    {
        if (method is null || !CoreModel.IsOurs(method))
        {
            return;
        }

        // A method maps to null while it is being worked out.
        if (_methods.TryAdd(method, null))
        {
            try
            {
                _methods[method] = Of(model.BodyOf(method));
            }
            finally
            {
                _methods[method] ??= new Effects();
            }
        }

        Effects called =
            _methods[method] ?? throw new SubsetException(call, $"{method.Name} is recursive, so its stack has no bound.");
        effects.Reads.UnionWith(called.Reads.Where(OutlivesCall));
        effects.Writes.UnionWith(called.Writes.Where(OutlivesCall));
    }

    private static bool OutlivesCall(ISymbol storage) => storage is not (ILocalSymbol or IParameterSymbol);
}
