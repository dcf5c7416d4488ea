namespace Relay.Hal.Virtual;

/// <summary>Reads a board's pins, and holds what each GPIO of the ESP32-S3 may be used for.</summary>
internal static class BoardPins
{
    private static readonly string[] Ad7606Signals = ["cs", "sclk", "dout", "convst", "busy", "reset"];
    private static readonly string[] OnChipSignals = ["va", "vb", "vc", "ia", "ib", "ic", "in"];
    private static readonly string[] CommonKeys =
    [
        "outputs.trip_a", "outputs.trip_b", "outputs.trip_c", "outputs.close", "outputs.reclose_block", "outputs.healthy",
        "outputs.back_trip", "inputs.pole_open_a", "inputs.pole_open_b", "inputs.pole_open_c", "inputs.reset",
        "panel.trip_led", "panel.alarm_led", "console.tx", "console.rx",
    ];

    public static IReadOnlyDictionary<string, int> Read(BoardFile file, bool isOnChip)
    {
        var pins = new OrderedDictionary<string, int>();
        string[] signals = isOnChip ? OnChipSignals : Ad7606Signals;
        foreach (string key in signals.Select(signal => "converter." + signal).Concat(CommonKeys))
        {
            string fullKey = "pins." + key;
            int gpio = file.Whole(fullKey, 0, 48);
            bool isAnalog = isOnChip && key.StartsWith("converter.", StringComparison.Ordinal);
            string? objection = (key.StartsWith("outputs.", StringComparison.Ordinal) ? UnfitForContact(gpio) : null)
                ?? Reserved(gpio)
                ?? (isAnalog && gpio > 10 ? "only GPIO 1 to 10 reach ADC1, the converter that has DMA" : null)
                ?? pins.Where(pin => pin.Value == gpio).Select(pin => $"pins.{pin.Key} already has this GPIO").FirstOrDefault();
            file.Require(objection is null, fullKey, $"{objection}. Choose another pin");
            pins.Add(key, gpio);
        }

        return pins;
    }

    private static string? UnfitForContact(int gpio) => gpio switch
    {
        >= 18 and <= 20 => "this GPIO glitches high at power-up, which would operate the contact",
        > 38 => "a contact needs a GPIO that is known to stay low through a reset (1, 2, 4 to 17, 21 or 38)",
        _ => null,
    };

    private static string? Reserved(int gpio) => gpio switch
    {
        0 or 3 or 45 or 46 => "this is a strapping pin, whose level chooses how the chip starts",
        19 or 20 => "this GPIO is the USB port",
        >= 22 and <= 25 => "the ESP32-S3 has no such GPIO",
        >= 26 and <= 37 => "this GPIO may belong to the flash or the PSRAM",
        43 or 44 => "the boot loader and the nanoFramework debugger use this GPIO",
        _ => null,
    };
}
