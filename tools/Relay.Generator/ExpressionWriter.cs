namespace Relay.Generator;

/// <summary>Translates the expressions of one function.</summary>
internal sealed class ExpressionWriter
{
    private readonly Names _names;
    private readonly Layout _layout;
    private readonly EffectAnalysis _effects;
    private readonly Sequencer _sequencer;

    public ExpressionWriter(Names names, Layout layout, EffectAnalysis effects)
    {
        (_names, _layout, _effects) = (names, layout, effects);
        _sequencer = new Sequencer(names, effects, Write);
    }

    public IReadOnlyList<string> Temporaries => _sequencer.Declarations;

    public Code Write(IOperation operation)
    {
        if (operation.ConstantValue.HasValue)
        {
            return Constant(operation);
        }

        if (operation is not IConversionOperation { Conversion.IsReference: true }
            && operation.Type is { SpecialType: not SpecialType.System_Void } type
            && DeclarationRules.FaultOfType(type) is string fault)
        {
            throw new SubsetException(operation, $"Here {fault}");
        }

        return operation switch
        {
            _ when Layout.IsCreation(operation) => throw new SubsetException(
                operation, "'new' is allowed only as the value of a readonly field, in its initialiser or the constructor."),
            IInstanceReferenceOperation => new("self"),
            IPropertyReferenceOperation { Property.Name: "Length", Instance: { Type: IArrayTypeSymbol } array } => Length(array),
            IPropertyReferenceOperation reference when CoreModel.FieldOf(reference) is null =>
                Call(reference, reference.Property.GetMethod!, reference.Instance, []),
            ILocalReferenceOperation or IParameterReferenceOperation or IFieldReferenceOperation or IPropertyReferenceOperation
                or IArrayElementReferenceOperation => Sequenced(PartsOf(operation), parts => Place(operation, parts)),
            IInvocationOperation call => Call(call, call.TargetMethod, call.Instance, call.Arguments),
            IConversionOperation conversion => Arithmetic.Convert(conversion, Write(conversion.Operand)),
            IUnaryOperation unary => Arithmetic.Unary(unary, Write(unary.Operand)),
            IBinaryOperation binary => Binary(binary),
            IConditionalOperation { WhenFalse: { } otherwise, IsRef: false } choice =>
                new($"{Write(choice.Condition).Tight} ? {Write(choice.WhenTrue).Tight} : {Write(otherwise).Tight}", "?"),
            ISimpleAssignmentOperation { IsRef: false } assignment => Assign(assignment),
            ICompoundAssignmentOperation update =>
                Update(update, update.Target, Arithmetic.Symbol(update.OperatorKind), update.Value),
            IIncrementOrDecrementOperation step => Step(step),
            _ => throw SubsetException.Unsupported(operation),
        };
    }

    /// <summary>The statements that give a field of <c>self</c> its first value.</summary>
    public IEnumerable<string> Initialise(IFieldSymbol field, IOperation value)
    {
        string place = "self->" + Names.Variable(field);
        return _layout.Of(field) switch
        {
            null => [$"{place} = {Write(value)};"],
            { Creation: IObjectCreationOperation creation } =>
                [$"{Call(creation, creation.Constructor!, null, creation.Arguments, "&" + place)};"],
            var array => [.. array.Items.Select((item, index) => $"{place}[{index}] = {Write(item)};")],
        };
    }

    /// <summary>Keeps the names of constants, and simple sums of them, for the reader; folds the rest.</summary>
    private Code Constant(IOperation operation)
    {
        string literal = IntegerType.Literal(operation.ConstantValue.Value)
            ?? throw new SubsetException(operation, "Only bool and integer constants are in the subset.");
        bool IsPlain(IOperation part) => IntegerType.Literal(part.ConstantValue.Value) is not null && !Arithmetic.Wraps(part);
        return operation switch
        {
            IFieldReferenceOperation { Field: var field } when CoreModel.IsOurs(field) => new(_names.Static(field)),
            IConversionOperation { Operand: IFieldReferenceOperation named } conversion when IsPlain(named) =>
                Arithmetic.Convert(conversion, Constant(named)),
            IBinaryOperation binary when Arithmetic.Symbol(binary.OperatorKind) is "+" or "-" or "*" or "/" or "|"
                && IsPlain(binary.LeftOperand) && IsPlain(binary.RightOperand) => Binary(binary),
            _ => new(literal),
        };
    }

    private Code Length(IOperation array) =>
        _layout.LengthOf(array) is int length && _effects.Of(array).Writes.Count == 0
            ? new($"{length}")
            : throw new SubsetException(
                array, "An array that is handed in has no Length in C; use a constant or pass the length.");

    private Code Binary(IBinaryOperation binary)
    {
        string symbol = Arithmetic.Symbol(binary.OperatorKind);
        return symbol is "&&" or "||"
            ? Code.Binary(Write(binary.LeftOperand), symbol, Write(binary.RightOperand))
            : Sequenced(
                [binary.LeftOperand, binary.RightOperand],
                sides => Arithmetic.Binary(binary, sides[0], symbol, sides[1], binary.RightOperand.ConstantValue.Value));
    }

    private Code Call(IOperation call, IMethodSymbol method, IOperation? instance, IReadOnlyList<IArgumentOperation> arguments,
        string? self = null)
    {
        if (!CoreModel.IsOurs(method) || method.MethodKind == MethodKind.LocalFunction)
        {
            throw new SubsetException(
                call, $"{method.ContainingType.Name}.{method.Name} is not a member of the core, so it has no C.");
        }

        // Named arguments are evaluated as written, and passed as declared.
        List<(IOperation Value, int Position)> operands = [.. arguments.Select(one => (one.Value, one.Parameter!.Ordinal))];
        if (instance is not null)
        {
            operands.Insert(0, (instance, -1));
        }

        return Sequenced([.. operands.Select(operand => operand.Value)], values =>
        {
            IEnumerable<string> passed =
                values.Zip(operands).OrderBy(pair => pair.Second.Position).Select(pair => pair.First.Text);
            return new($"{_names.Function(method)}({string.Join(", ", self is null ? passed : passed.Prepend(self))})");
        });
    }

    private Code Sequenced(
        IReadOnlyList<IOperation> operands, Func<Code[], Code> combine, Func<IOperation, bool>? alsoHold = null)
    {
        List<string> steps = [];
        return combine(_sequencer.InOrder(operands, steps, alsoHold)).After(steps);
    }

    /// <summary>What must be evaluated to find a variable: its object, or its array and index.</summary>
    private static IOperation[] PartsOf(IOperation place) => place switch
    {
        IArrayElementReferenceOperation { Indices: [var index] } item => [item.ArrayReference, index],
        IMemberReferenceOperation { Instance: { } instance } => [instance],
        _ => [],
    };

    private Code Place(IOperation place, Code[] parts) => EffectAnalysis.StorageOf(place) switch
    {
        ITypeSymbol => new($"{parts[0].Tight}[{parts[1]}]"),
        IFieldSymbol field when !CoreModel.IsOurs(field) => throw SubsetException.Unsupported(place),
        IFieldSymbol { IsStatic: true } table => new(_names.Static(table)),
        IFieldSymbol field => new((_layout.Of(field) is { Length: null } ? "&" : "") + parts[0].Member(Names.Variable(field))),
        ISymbol variable => new(Names.Variable(variable)),
        null => throw new SubsetException(
            place, "A property with accessor bodies can be set only by a plain assignment statement."),
    };

    private Code Assign(ISimpleAssignmentOperation assignment)
    {
        IOperation target = Writable(assignment.Target);
        if (target is IDiscardOperation && assignment.Parent is IExpressionStatementOperation)
        {
            return Write(assignment.Value).Cast("void");
        }

        IOperation[] operands = [.. PartsOf(target), assignment.Value];
        if (target is IPropertyReferenceOperation { Property.SetMethod: { } setter }
            && CoreModel.FieldOf(target) is null && assignment.Parent is IExpressionStatementOperation)
        {
            return Sequenced(operands, values => new($"{_names.Function(setter)}({string.Join(", ", values)})"));
        }

        return Sequenced(
            operands, values => new($"{Place(target, values)} = {values[^1]}", "="), operand => StoresTo(target, operand));
    }

    private Code Step(IIncrementOrDecrementOperation step)
    {
        string symbol = step.Kind == OperationKind.Increment ? "+" : "-";
        if (Arithmetic.Wraps(step))
        {
            return step.IsPostfix && step.Parent is not (IExpressionStatementOperation)
                ? throw new SubsetException(step, "Inside 'unchecked', a postfix ++ or -- must be a statement of its own.")
                : Update(step, step.Target, symbol, null);
        }

        return Sequenced(
            PartsOf(Writable(step.Target)),
            parts => new(
                step.IsPostfix ? $"{Place(step.Target, parts)}{symbol}{symbol}" : $"{symbol}{symbol}{Place(step.Target, parts)}"),
            part => StoresTo(step.Target, part));
    }

    /// <summary>A compound assignment; a null value stands for 1. C# reads the target before it evaluates the value.</summary>
    private Code Update(IOperation update, IOperation target, string symbol, IOperation? value)
    {
        List<string> steps = [];
        Effects valueEffects = _effects.Of(value);
        bool MustHold(IOperation part) =>
            _effects.Of(part) is var own && (own.Writes.Count > 0 || own.ConflictsWith(valueEffects));
        Code place = Place(target, _sequencer.InOrder(PartsOf(Writable(target)), steps, MustHold));
        bool disturbed = valueEffects.Writes.Contains(EffectAnalysis.StorageOf(target)!);
        Code left = disturbed ? _sequencer.Hold(target, place, steps) : place;
        Code right = value is null ? new("1") : Write(value);
        if (disturbed)
        {
            right = _sequencer.Hold(value!, right, steps);
        }

        string text = disturbed || Arithmetic.IsShift(symbol) || Arithmetic.Wraps(update)
            ? $"{place} = {Arithmetic.Binary(update, left, symbol, right, value?.ConstantValue.Value)}"
            : $"{place} {symbol}= {right}";
        return new Code(text, "=").After(steps);
    }

    /// <summary>Whether an operand itself assigns to the target's storage, which C leaves undefined (<c>i = i++</c>).</summary>
    private static bool StoresTo(IOperation target, IOperation operand) =>
        operand.DescendantsAndSelf().Select(EffectAnalysis.TargetOf).Any(inner =>
            inner is not null && CoreModel.Same(EffectAnalysis.StorageOf(inner), EffectAnalysis.StorageOf(target)));

    private static IOperation Writable(IOperation target) =>
        target is IArrayElementReferenceOperation item && CoreModel.FieldOf(item.ArrayReference) is { IsStatic: true }
            ? throw new SubsetException(target, "A static table is shared by every core, so it must not be written.")
            : target;
}
