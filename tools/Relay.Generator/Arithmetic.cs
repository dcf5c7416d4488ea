using Microsoft.CodeAnalysis.CSharp;

namespace Relay.Generator;

/// <summary>
/// C# operators and casts in C. Signed overflow stays undefined, so that the sanitizer finds it, except inside
/// <c>unchecked</c>, which says that wrapping is meant.
/// </summary>
internal static class Arithmetic
{
    public static bool Wraps(IOperation operation) =>
        operation.Syntax.Ancestors().Any(node => node.Kind() is SyntaxKind.UncheckedExpression or SyntaxKind.UncheckedStatement);

    public static string Symbol(BinaryOperatorKind kind) => kind switch
    {
        BinaryOperatorKind.Add => "+",
        BinaryOperatorKind.Subtract => "-",
        BinaryOperatorKind.Multiply => "*",
        BinaryOperatorKind.Divide => "/",
        BinaryOperatorKind.Remainder => "%",
        BinaryOperatorKind.LeftShift => "<<",
        BinaryOperatorKind.RightShift => ">>",
        BinaryOperatorKind.UnsignedRightShift => ">>>",
        BinaryOperatorKind.And => "&",
        BinaryOperatorKind.Or => "|",
        BinaryOperatorKind.ExclusiveOr => "^",
        BinaryOperatorKind.ConditionalAnd => "&&",
        BinaryOperatorKind.ConditionalOr => "||",
        BinaryOperatorKind.Equals => "==",
        BinaryOperatorKind.NotEquals => "!=",
        BinaryOperatorKind.LessThan => "<",
        BinaryOperatorKind.LessThanOrEqual => "<=",
        BinaryOperatorKind.GreaterThan => ">",
        BinaryOperatorKind.GreaterThanOrEqual => ">=",
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "C# has no such operator."),
    };

    public static bool IsShift(string symbol) => symbol is "<<" or ">>" or ">>>";

    /// <summary>Applies an operator, with the type and the context of <paramref name="operation"/>.</summary>
    public static Code Binary(IOperation operation, Code left, string symbol, Code right, object? rightConstant)
    {
        if (IntegerType.Of(operation.Type) is not IntegerType result)
        {
            return Code.Binary(left, symbol, right);
        }

        IntegerType type = result.Promoted;
        Code value;
        if (IsShift(symbol))
        {
            bool inRange = rightConstant is int count && count >= 0 && count < type.Bits;
            value = Shift(
                type, left, symbol, inRange ? right : Code.Binary(right, "&", new($"{type.Bits - 1}")), Wraps(operation));
        }
        else
        {
            value = type.Signed && symbol is "+" or "-" or "*" && Wraps(operation)
                ? Code.Binary(left.Cast(type.Unsigned.Name), symbol, right.Cast(type.Unsigned.Name)).Cast(type.Name)
                : Code.Binary(left, symbol, right);
        }

        return result == type ? value : value.Cast(result.Name);
    }

    public static Code Unary(IUnaryOperation operation, Code operand) =>
        (operation.OperatorKind, IntegerType.Of(operation.Type)) switch
        {
            (UnaryOperatorKind.Not, _) => operand.Prefixed("!"),
            (UnaryOperatorKind.Plus, _) => operand,
            (UnaryOperatorKind.Minus, { } type) when Wraps(operation) =>
                operand.Cast(type.Unsigned.Name).Prefixed("-").Cast(type.Name),
            (UnaryOperatorKind.Minus, _) => operand.Prefixed("-"),
            (UnaryOperatorKind.BitwiseNegation, { Bits: < 32 } type) => operand.Prefixed("~").Cast(type.Name),
            (UnaryOperatorKind.BitwiseNegation, _) => operand.Prefixed("~"),
            _ => throw SubsetException.Unsupported(operation),
        };

    public static Code Convert(IConversionOperation conversion, Code operand)
    {
        if (conversion.Conversion.IsIdentity || conversion.Conversion.IsReference)
        {
            return operand;
        }

        if (IntegerType.Of(conversion.Operand.Type) is not IntegerType from
            || IntegerType.Of(conversion.Type) is not IntegerType to)
        {
            return CoreModel.Same(conversion.Operand.Type, conversion.Type)
                ? operand
                : throw SubsetException.Unsupported(conversion);
        }

        if (to.Holds(from) && to.Promoted == from.Promoted)
        {
            return operand;
        }

        bool mustFit = from.Signed && to is { Signed: true, Bits: 16 or 32 } && !to.Holds(from)
            && !conversion.ConstantValue.HasValue && !Wraps(conversion);
        return mustFit ? new($"TO_INT{to.Bits}({operand})") : operand.Cast(to.Name);
    }

    private static Code Shift(IntegerType type, Code value, string symbol, Code count, bool wraps) => symbol switch
    {
        "<<" when type.Signed && !wraps => new($"SHIFT_LEFT{type.Bits}({value}, {count})"),
        "<<" or ">>>" when type.Signed => Code.Binary(value.Cast(type.Unsigned.Name), symbol[..2], count).Cast(type.Name),
        _ => Code.Binary(value, symbol[..2], count),
    };
}
