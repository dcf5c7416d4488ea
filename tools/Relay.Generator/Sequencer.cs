namespace Relay.Generator;

/// <summary>
/// Keeps C#'s left-to-right order within one function. C may evaluate operands in any order, so an operand that could
/// affect a later one, or be affected by it, goes to a temporary first.
/// </summary>
internal sealed class Sequencer(Names names, EffectAnalysis analysis, Func<IOperation, Code> translate)
{
    private readonly List<string> _temporaries = [];

    public IReadOnlyList<string> Declarations => _temporaries;

    /// <summary>Translates operands, adding to <paramref name="steps"/> what must run before they are used.</summary>
    public Code[] InOrder(IReadOnlyList<IOperation> operands, List<string> steps, Func<IOperation, bool>? alsoHold = null)
    {
        Effects[] effects = [.. operands.Select(analysis.Of)];
        var codes = new Code[operands.Count];
        for (int index = 0; index < codes.Length; index++)
        {
            IOperation operand = operands[index];
            bool hold = effects.Skip(index + 1).Any(effects[index].ConflictsWith) || alsoHold?.Invoke(operand) == true;
            codes[index] = hold ? Hold(operand, translate(operand), steps) : translate(operand);
        }

        return codes;
    }

    public Code Hold(IOperation operand, Code value, List<string> steps)
    {
        string name = $"held_{_temporaries.Count + 1}";
        ITypeSymbol type = operand.Type!.IsReferenceType ? CoreModel.WithoutConversions(operand).Type! : operand.Type;
        _temporaries.Add(names.Declare(type, name) + ";");
        steps.Add($"{name} = {value}");
        return new(name);
    }
}
