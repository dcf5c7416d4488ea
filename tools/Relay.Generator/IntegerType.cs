using System.Globalization;

namespace Relay.Generator;

/// <summary>The width and sign of an integer or enum type, and how C spells it.</summary>
internal sealed record IntegerType(int Bits, bool Signed)
{
    public static IntegerType Int32 { get; } = new(32, true);

    public string Name => $"{(Signed ? "" : "u")}int{Bits}_t";

    /// <summary>The type in which both languages do arithmetic on this one.</summary>
    public IntegerType Promoted => Bits < 32 ? Int32 : this;

    public IntegerType Unsigned => this with { Signed = false };

    public static IntegerType? Of(ITypeSymbol? type) =>
        ((type as INamedTypeSymbol)?.EnumUnderlyingType ?? type)?.SpecialType switch
        {
            SpecialType.System_SByte => new(8, true),
            SpecialType.System_Byte => new(8, false),
            SpecialType.System_Int16 => new(16, true),
            SpecialType.System_UInt16 => new(16, false),
            SpecialType.System_Int32 => Int32,
            SpecialType.System_UInt32 => new(32, false),
            SpecialType.System_Int64 => new(64, true),
            SpecialType.System_UInt64 => new(64, false),
            _ => null,
        };

    /// <summary>A C literal with the value and the promoted type of a C# constant; null if it is no bool or integer.</summary>
    public static string? Literal(object? value) => value switch
    {
        bool truth => truth ? "true" : "false",
        int.MinValue => "INT32_MIN",
        long.MinValue => "INT64_MIN",
        sbyte or byte or short or ushort or int => Convert.ToString(value, CultureInfo.InvariantCulture),
        uint => FormattableString.Invariant($"{value}u"),
        long => FormattableString.Invariant($"{value}LL"),
        ulong => FormattableString.Invariant($"{value}ULL"),
        _ => null,
    };

    public bool Holds(IntegerType other) => Signed == other.Signed ? Bits >= other.Bits : Signed && Bits > other.Bits;
}
