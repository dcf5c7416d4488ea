using System.Text.RegularExpressions;

namespace Relay.Records.Mapping;

/// <summary>What a channel's name and phase field say about it, in the habits of several countries and makers.</summary>
internal static partial class ChannelNames
{
    public const char PhaseSlot = '\u0001';

    /// <summary>Lower case, with the Cyrillic letters that stand in for A, B and C made Latin.</summary>
    public static string Fold(string name) =>
        name[..Math.Min(name.Length, 128)].ToLowerInvariant().Replace('а', 'a').Replace('в', 'b').Replace('с', 'c');

    public static Quantity QuantityOf(string name)
    {
        Match match = QuantityWord().Match(name) is { Success: true } word ? word : QuantitySymbol().Match(Fold(name));
        return !match.Success ? Quantity.Other : match.Groups["v"].Success ? Quantity.Voltage : Quantity.Current;
    }

    /// <summary>0, 1 or 2 for a channel that states its own phase, without reference to its neighbours.</summary>
    public static int? PhaseOf(AnalogChannel channel)
    {
        string stated = Fold(channel.Phase).Trim().TrimEnd('相');
        if (stated.Length > 1 && stated[^1] is 'n' or 'g' or 'e')
        {
            stated = stated[..^1].TrimEnd('-');
        }

        return PhaseIndex(stated) ?? PhaseIndex(LonePhase().Match(Fold(channel.Name)).Groups[1].Value);
    }

    public static bool IsResidual(AnalogChannel channel) => Residual().IsMatch(channel.Name)
        || (channel.Phase.ToUpperInvariant() is "N" or "G" or "E" && !LonePhase().IsMatch(Fold(channel.Name)));

    /// <summary>A magnitude, an angle or another figure that a relay worked out, where a waveform is wanted.</summary>
    public static bool IsDerived(string name) => Derived().IsMatch(name);

    /// <summary>A true waveform, but not of the protected circuit at this end.</summary>
    public static bool IsElsewhere(string name) => Elsewhere().IsMatch(name);

    public static bool IsHighSide(string name) => HighSide().IsMatch(name);

    public static bool IsLowSide(string name) => LowSide().IsMatch(name);

    /// <summary>The words that identify the circuit: what is left without the quantity and the phase.</summary>
    public static HashSet<string> CircuitWords(string stem) =>
        [.. Word().Matches(Generic().Replace(stem, " ")).Select(match => match.Value)];

    private static int? PhaseIndex(string text) => text switch
    {
        "a" or "r" or "l1" => 0,
        "b" or "s" or "l2" => 1,
        "c" or "t" or "l3" => 2,
        _ => null,
    };

    [GeneratedRegex(@"(?<v>volt|电压|напряж|tens[iãa]|spannung)|curr|\bamp(?:s|ere)|电流|\bток|strom|corri?ente|courant",
        RegexOptions.IgnoreCase)]
    private static partial Regex QuantityWord();

    [GeneratedRegex(@"(?<![a-z])(?:(?<v>[uv])|i|c(?=:))(?:[^a-z]|$|l?[abcrstyuvwneog][a-z]?(?![a-z])|l[0-9]|abc|res|[hl]v|ph)")]
    private static partial Regex QuantitySymbol();

    [GeneratedRegex(@"(?<![a-z])(?:[iuv][ _]?l?|phase[ _]?)([abc]|l[123])[ng]?(?![a-z])")]
    private static partial Regex LonePhase();

    [GeneratedRegex(
        @"(?<![a-z])(?:3[iuv][0oо]|[iuv]_?(?:[0oneg]|res)(?![a-z]|[0-9]{2}))|neutr|residual|零序", RegexOptions.IgnoreCase)]
    private static partial Regex Residual();

    [GeneratedRegex(
        @"(?<![a-z])(?:mag|rms|ang|angle|i?diff?|i?bias|restr\w*|dc)(?![a-z])|диф|торм|差流|差动电流|有效值", RegexOptions.IgnoreCase)]
    private static partial Regex Derived();

    [GeneratedRegex(
        @"(?<![a-z])(?:rem(?:ote)?|sync\w*|rea[ct]\w*)(?![a-z])|^[iv][abc]r$|^d[iv]z?[abc]$|对侧|电抗", RegexOptions.IgnoreCase)]
    private static partial Regex Elsewhere();

    [GeneratedRegex(@"hv|high|prim|вн|(?<=[abc_ ])vn|高|(?<![a-z])(?:w1|h|i[abc]_?h)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex HighSide();

    [GeneratedRegex(@"lv|low|sec|нн|(?<=[abc_ ])nn|低|(?<![a-z])(?:w2|i[abc]_?l)(?![a-z0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex LowSide();

    [GeneratedRegex(@"[iuv]?[ _]?l?\u0001(?:[ng](?![a-z]))?|volt\w*|curr\w*|\b(?:ph|phase|[iuv])\b|电压|电流|开关|线路|相")]
    private static partial Regex Generic();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
