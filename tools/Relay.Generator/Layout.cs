namespace Relay.Generator;

/// <summary>What a <c>new</c> makes: an object, or an array of a known length with any items that it lists.</summary>
internal sealed record Allocation(IOperation Creation, int? Length, IReadOnlyList<IOperation> Items);

/// <summary>
/// Finds the objects and arrays that each class makes for itself. They are embedded in its struct, so C needs no heap.
/// </summary>
internal sealed class Layout(CoreModel model)
{
    private readonly Dictionary<IFieldSymbol, Allocation> _embedded = new(SymbolEqualityComparer.Default);

    public static bool IsCreation(IOperation operation) =>
        CoreModel.WithoutConversions(operation) is IObjectCreationOperation or IArrayCreationOperation
            or ICollectionExpressionOperation;

    public Allocation? Of(IFieldSymbol? field) => field is null ? null : _embedded.GetValueOrDefault(field);

    public void Add(IFieldSymbol field)
    {
        IOperation[] values = [.. ValuesGivenTo(field)];
        if (values.FirstOrDefault(IsCreation) is not IOperation value)
        {
            return;
        }

        if (!field.IsReadOnly || values.Length > 1 || !AlwaysRunsOnce(value))
        {
            throw new SubsetException(value, "What 'new' makes is embedded in its owner, so it must go to a readonly field or "
                + "get-only property that is assigned once, outside any branch or loop.");
        }

        _embedded[field] = Describe(CoreModel.WithoutConversions(value));
    }

    /// <summary>The length of an array that a field or a chain of properties always gives; otherwise null.</summary>
    public int? LengthOf(IOperation array) =>
        array is IPropertyReferenceOperation reference ? LengthOf(reference.Property) : Of(CoreModel.FieldOf(array))?.Length;

    public int? LengthOf(IPropertySymbol property) =>
        property.GetMethod is not null
            && model.BodyOf(property.GetMethod) is { Operations: [IReturnOperation { ReturnedValue: { } value }] }
            ? LengthOf(value)
            : Of(CoreModel.FieldOf(property))?.Length;

    private IEnumerable<IOperation> ValuesGivenTo(IFieldSymbol field)
    {
        IEnumerable<IOperation> assigned =
            from constructor in field.ContainingType.InstanceConstructors
            from assignment in model.BodyOf(constructor).Descendants().OfType<ISimpleAssignmentOperation>()
            where CoreModel.Same(CoreModel.FieldOf(assignment.Target), field)
            select assignment.Value;
        return model.InitialiserOf(field) is IOperation initial ? assigned.Prepend(initial) : assigned;
    }

    private static bool AlwaysRunsOnce(IOperation value) =>
        value.Parent is ISymbolInitializerOperation
            or ISimpleAssignmentOperation { Parent: IExpressionStatementOperation { Parent.Parent: IConstructorBodyOperation } };

    private static Allocation Describe(IOperation creation)
    {
        Allocation allocation = creation switch
        {
            IObjectCreationOperation { Initializer: null } => new(creation, null, []),
            ICollectionExpressionOperation list => new(creation, list.Elements.Length, list.Elements),
            IArrayCreationOperation { DimensionSizes: [{ ConstantValue.Value: int length }] } array =>
                new(creation, length, array.Initializer?.ElementValues ?? []),
            IArrayCreationOperation => throw new SubsetException(creation, "The length of an array must be a constant int."),
            _ => throw SubsetException.Unsupported(creation),
        };
        return allocation.Length == 0 ? throw new SubsetException(creation, "C has no empty arrays.") : allocation;
    }
}
