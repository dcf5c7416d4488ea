namespace Relay.Settings;

/// <summary>Decimal numbers as whole millionths, so that a value reads back exactly as it was typed, on the device too.</summary>
public static class DecimalText
{
    public const long Million = 1_000_000;

    /// <summary>What <see cref="Parse"/> returns for text that is no number.</summary>
    public const long Invalid = long.MinValue;

    private const long Largest = 100_000_000_000_000_000;

    public static long ToMillionths(double value) => (long)((value * Million) + (value < 0 ? -0.5 : 0.5));

    public static string Format(double value) => FormatMillionths(ToMillionths(value));

    public static string FormatMillionths(long millionths)
    {
        const int Decimals = 6;
        char[] letters = new char[24];
        int first = letters.Length;
        int end = letters.Length;
        long rest = millionths < 0 ? -millionths : millionths;
        for (int place = 0; place <= Decimals || rest > 0; place++)
        {
            if (place == Decimals && first < end)
            {
                letters[--first] = '.';
            }

            letters[--first] = (char)('0' + (int)(rest % 10));
            if (place < Decimals && first == end - 1 && rest % 10 == 0)
            {
                end--;
            }

            rest /= 10;
        }

        return (millionths < 0 ? "-" : "") + new string(letters, first, end - first);
    }

    /// <summary>Reads a sign, digits, a decimal point and an exponent, rounding to millionths.</summary>
    public static long Parse(string text)
    {
        int place = text.Length > 0 && (text[0] == '-' || text[0] == '+') ? 1 : 0;
        long digits = 0;
        int power = 6;
        bool hasPoint = false;
        bool hasDigit = false;
        for (; place < text.Length && text[place] != 'e' && text[place] != 'E'; place++)
        {
            if (text[place] == '.' && !hasPoint)
            {
                hasPoint = true;
                continue;
            }

            if (text[place] < '0' || text[place] > '9')
            {
                return Invalid;
            }

            hasDigit = true;
            bool fits = digits < Largest;
            digits = fits ? (digits * 10) + (text[place] - '0') : digits;
            power += (fits ? 0 : 1) - (hasPoint ? 1 : 0);
        }

        long exponent = place < text.Length ? ParseExponent(text, place + 1) : 0;
        long value = hasDigit && exponent != Invalid ? ShiftDecimal(digits, power + (int)exponent) : Invalid;
        return value != Invalid && text[0] == '-' ? -value : value;
    }

    private static long ParseExponent(string text, int start)
    {
        int place = start < text.Length && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        if (place == text.Length || text.Length - place > 3)
        {
            return Invalid;
        }

        int exponent = 0;
        for (; place < text.Length; place++)
        {
            if (text[place] < '0' || text[place] > '9')
            {
                return Invalid;
            }

            exponent = (exponent * 10) + (text[place] - '0');
        }

        return text[start] == '-' ? -exponent : exponent;
    }

    private static long ShiftDecimal(long digits, int power)
    {
        for (; power > 0; power--)
        {
            if (digits >= Largest)
            {
                return Invalid;
            }

            digits *= 10;
        }

        for (; power < 0; power++)
        {
            digits = (digits + (power == -1 ? 5 : 0)) / 10;
        }

        return digits;
    }
}
