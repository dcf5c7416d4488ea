using System.Text;

namespace Relay.Records.Text;

/// <summary>
/// Tells legacy code pages apart by how much each reading looks like words. General detectors need more text than a few
/// channel names, so this one leans on the vocabulary of substations.
/// </summary>
internal static class CodePages
{
    private const string SubstationHanzi = "电压流线路母相开关保护变主高低中侧零序跳闸合动作号站录波器装置断回时间通道备用差障故启重位";
    private const string CommonRussian = "оеаинтсрвлкмдпуя";
    private const int SampleBytes = 1 << 16;

    private static readonly Encoding Western = Page(1252);
    private static readonly Encoding Gbk = Page(936);

    public static Encoding Guess(ReadOnlySpan<byte> bytes)
    {
        int first = Math.Max(0, bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) - 2);
        byte[] sample = bytes.Slice(first, Math.Min(SampleBytes, bytes.Length - first)).ToArray();
        (Encoding Page, Func<char, char, char, int> Score)[] readings =
            [(Western, ScoreWestern), (Page(1251), ScoreRussian), (Gbk, ScoreChinese), (Page(866), ScoreRussian)];
        return readings.MaxBy(reading => Total($" {reading.Page.GetString(sample)} ", reading.Score)).Page;
    }

    private static Encoding Page(int number) => CodePagesEncodingProvider.Instance.GetEncoding(
        number, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!;

    private static int Total(string text, Func<char, char, char, int> score) => Enumerable.Range(1, text.Length - 2)
        .Where(i => !char.IsAscii(text[i]))
        .Sum(i => score(text[i - 1], text[i], text[i + 1]));

    private static int ScoreWestern(char before, char letter, char after)
    {
        if ("°µºª²–—’“”€±\u00a0".Contains(letter))
        {
            return char.IsAscii(before) && char.IsAscii(after) ? 4 : -2;
        }

        return !char.IsLetter(letter) ? -6 : InLatinWord(before, after) ? 4 : -2;
    }

    private static int ScoreRussian(char before, char letter, char after)
    {
        if (letter is not ((>= 'А' and <= 'я') or 'ё' or 'Ё' or 'і'))
        {
            return letter is '№' or '°' && char.IsAscii(before) ? 0 : -6;
        }

        if (before is 'I' or 'U' && !char.IsLetter(after) && "АВСавс".Contains(letter))
        {
            return 5;
        }

        bool capitalInWord = char.IsUpper(letter) && char.IsLower(before);
        return InLatinWord(before, after) || capitalInWord ? -1 : CommonRussian.Contains(char.ToLowerInvariant(letter)) ? 4 : 2;
    }

    // A character is two bytes, so it scores double. Rows B0 to D7 hold the characters in everyday use.
    private static int ScoreChinese(char before, char letter, char after) => Gbk.GetBytes([letter]) switch
    {
        _ when SubstationHanzi.Contains(letter) => 12,
        [(>= 0xB0 and <= 0xD7) or (>= 0xA1 and <= 0xA3), >= 0xA1] => 5,
        [_, >= 0xA1] => -2,
        _ => -10,
    };

    private static bool InLatinWord(char before, char after) => char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
}
