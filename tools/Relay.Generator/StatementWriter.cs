namespace Relay.Generator;

/// <summary>Translates the statements of one function. A refused statement is noted, so that one build shows them all.</summary>
internal sealed class StatementWriter(Names names, Layout layout, ExpressionWriter expressions, List<SubsetException> violations)
{
    public SourceBuilder Output { get; } = new(depth: 1);

    public void Initialise(IFieldSymbol field, IOperation value)
    {
        foreach (string line in expressions.Initialise(field, value))
        {
            Output.Line(line, value.Syntax);
        }
    }

    /// <summary>Writes a block's statements without its braces, or a single statement.</summary>
    public void Contents(IOperation body)
    {
        foreach (IOperation statement in body is IBlockOperation block ? block.Operations : [body])
        {
            try
            {
                Output.Comments(statement.IsImplicit ? null : statement.Syntax);
                Write(statement);
            }
            catch (SubsetException violation)
            {
                violations.Add(violation);
            }
        }
    }

    private void Write(IOperation statement)
    {
        switch (statement)
        {
            case IExpressionStatementOperation { Operation: ISimpleAssignmentOperation { Target: var target } assignment }
                when CoreModel.FieldOf(target) is { } field && layout.Of(field) is not null:
                Initialise(field, assignment.Value);
                break;
            case IBlockOperation:
                Braced("", statement, statement);
                break;
            case IConditionalOperation choice:
                If(choice, "");
                break;
            case IWhileLoopOperation { ConditionIsTop: true } loop:
                Braced($"while ({Condition(loop.Condition)}) ", loop, loop.Body);
                break;
            case IWhileLoopOperation loop:
                Braced("do ", loop, loop.Body, $" while ({Condition(loop.Condition)});");
                break;
            case IForLoopOperation loop:
                For(loop);
                break;
            case ISwitchOperation choice:
                Switch(choice);
                break;
            case IEmptyOperation or IReturnOperation { IsImplicit: true, ReturnedValue: null }:
                break;
            default:
                foreach (string line in Simple(statement))
                {
                    Output.Line(line + ";", statement.Syntax);
                }

                break;
        }
    }

    private IEnumerable<string> Simple(IOperation statement) => statement switch
    {
        IExpressionStatementOperation { Operation: var expression } => [expressions.Write(expression).Text],
        IVariableDeclarationGroupOperation group =>
            group.Declarations.SelectMany(one => one.Declarators).Where(one => !one.Symbol.IsConst).Select(Declare),
        IReturnOperation { Kind: OperationKind.Return, ReturnedValue: var value } =>
            [value is null ? "return" : $"return {expressions.Write(value)}"],
        IBranchOperation { BranchKind: BranchKind.Break } => ["break"],
        IBranchOperation { BranchKind: BranchKind.Continue } => ["continue"],
        _ => throw SubsetException.Unsupported(statement),
    };

    private string Declare(IVariableDeclaratorOperation variable)
    {
        ILocalSymbol local = variable.Symbol;
        if ((local.IsRef ? "a ref local is outside the subset." : DeclarationRules.FaultOfType(local.Type)) is string fault)
        {
            throw new SubsetException(variable, $"{local.Name}: {fault}");
        }

        string declaration = names.Declare(local.Type, Names.Variable(local));
        return variable.GetVariableInitializer() is { } initial
            ? $"{declaration} = {expressions.Write(initial.Value)}"
            : declaration;
    }

    private string Condition(IOperation? condition) => condition is null ? "" : expressions.Write(condition) switch
    {
        { Operator: "=" } assignment => assignment.Tight,
        var test => test.Text,
    };

    private void Braced(string head, IOperation origin, IOperation body, string tail = "")
    {
        Output.Line(head + "{", origin.Syntax);
        Output.Indented(() => Contents(body));
        Output.Line("}" + tail);
    }

    private void If(IConditionalOperation choice, string lead)
    {
        Output.Line($"{lead}if ({Condition(choice.Condition)}) {{", choice.Syntax);
        Output.Indented(() => Contents(choice.WhenTrue));
        switch (choice.WhenFalse)
        {
            case IConditionalOperation next:
                If(next, "} else ");
                break;
            case { } otherwise:
                Braced("} else ", otherwise, otherwise);
                break;
            default:
                Output.Line("}");
                break;
        }
    }

    private void For(IForLoopOperation loop)
    {
        string[] before = [.. loop.Before.SelectMany(Simple)];
        string rest = $"; {Condition(loop.Condition)}; {string.Join(", ", loop.AtLoopBottom.SelectMany(Simple))}) ";
        if (before.Length <= 1)
        {
            Braced($"for ({before.FirstOrDefault()}{rest}", loop, loop.Body);
            return;
        }

        Output.Line("{");
        Output.Indented(() =>
        {
            Output.Line(string.Join("; ", before) + ";", loop.Syntax);
            Braced("for (" + rest, loop, loop.Body);
        });
        Output.Line("}");
    }

    private void Switch(ISwitchOperation choice)
    {
        Output.Line($"switch ({expressions.Write(choice.Value)}) {{", choice.Syntax);
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            // In C11 a declaration cannot follow a label.
            string gap = section.Body[0] is IVariableDeclarationGroupOperation ? ";" : "";
            Output.Line(string.Join(" ", section.Clauses.Select(Label)) + gap);
            Output.Indented(() => section.Body.ToList().ForEach(statement => Write(statement)));
        }

        Output.Line("}");
    }

    private string Label(ICaseClauseOperation clause) => clause switch
    {
        IDefaultCaseClauseOperation => "default:",
        ISingleValueCaseClauseOperation single => $"case {expressions.Write(single.Value)}:",
        _ => throw SubsetException.Unsupported(clause),
    };
}
