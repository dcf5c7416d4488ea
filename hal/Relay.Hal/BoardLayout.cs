using Relay.Settings;

namespace Relay.Hal;

/// <summary>What the managed firmware needs of a <c>board.toml</c>. Pins are GPIO numbers.</summary>
public sealed class BoardLayout
{
    public BoardLayout(string name, Converter converter)
    {
        Name = name;
        Converter = converter;
    }

    public string Name { get; }

    public Converter Converter { get; }

    /// <summary>The pin of each bit of <see cref="Core.Outputs"/>, lowest first.</summary>
    public int[] ContactPins { get; set; } = new int[0];

    public int[] PoleOpenPins { get; set; } = new int[0];

    /// <summary>The pin of each <see cref="Core.Channel"/>; empty unless the converter is the on-chip one.</summary>
    public int[] AnalogPins { get; set; } = new int[0];

    public int ResetPin { get; set; }

    public int TripLedPin { get; set; }

    public int AlarmLedPin { get; set; }

    public int ConsoleTxPin { get; set; }

    public int ConsoleRxPin { get; set; }
}
