namespace Relay.Records.Text;

/// <summary>Reads units as files spell them.</summary>
internal static class Units
{
    /// <summary>The quantity, and the volts or amperes in one of the unit.</summary>
    public static (Quantity Quantity, double Scale) Electrical(string unit)
    {
        // "V/kV" is how some relays say: secondary values in volts, primary ones in kilovolts.
        if (unit.Split('/') is [string secondary, string primary])
        {
            return Electrical(primary).Quantity == Electrical(secondary).Quantity ? Electrical(primary) : (Quantity.Other, 1);
        }

        string bare = Bare(unit);
        if (bare == "MV")
        {
            return (Quantity.Voltage, 1e6);
        }

        bare = bare.ToLowerInvariant();
        foreach ((string prefix, double scale) in Prefixes)
        {
            Quantity quantity = !bare.StartsWith(prefix, StringComparison.Ordinal) ? Quantity.Other : bare[prefix.Length..] switch
            {
                "v" or "volt" or "volts" or "vac" or "vpk" or "vpeak" or "vrms" or "в" or "伏" or "伏特" => Quantity.Voltage,
                "a" or "amp" or "amps" or "ampere" or "amperes" or "apk" or "apeak" or "arms" or "а" or "安" or "安培" =>
                    Quantity.Current,
                _ => Quantity.Other,
            };
            if (quantity != Quantity.Other)
            {
                return (quantity, scale);
            }
        }

        return (Quantity.Other, 1);
    }

    /// <summary>The seconds in one of the unit, or null where it is no unit of time.</summary>
    public static double? Seconds(string unit) => Bare(unit).ToLowerInvariant() switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "seg" or "с" or "сек" or "秒" => 1,
        "ms" or "msec" or "millis" or "millisecond" or "milliseconds" or "мс" or "毫秒" => 1e-3,
        "us" or "μs" or "µs" or "usec" or "micros" or "microsecond" or "microseconds" or "мкс" or "微秒" => 1e-6,
        "ns" or "nsec" or "nanosecond" or "nanoseconds" or "нс" => 1e-9,
        _ => null,
    };

    /// <summary>The unit without brackets or spaces.</summary>
    public static string Bare(string unit) => string.Concat(unit.Where(char.IsLetter));

    private static (string Prefix, double Scale)[] Prefixes { get; } =
    [
        ("", 1), ("k", 1e3), ("к", 1e3), ("kilo", 1e3), ("千", 1e3), ("m", 1e-3), ("м", 1e-3), ("milli", 1e-3), ("毫", 1e-3),
        ("u", 1e-6), ("µ", 1e-6), ("μ", 1e-6),
    ];
}
