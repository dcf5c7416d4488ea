namespace Relay.Settings;

/// <summary>What the core must know of a board's converter. Ranges and noise are in per unit of the nominal peak.</summary>
public sealed class Converter
{
    /// <summary>The true rate for each channel.</summary>
    public double SampleRateHz { get; set; }

    public int SamplesPerFrame { get; set; }

    public int Bits { get; set; }

    /// <summary>The count for zero volts or amperes.</summary>
    public int ZeroCounts { get; set; }

    /// <summary>How much later each channel is converted than the one before.</summary>
    public double ChannelSkewUs { get; set; }

    public double VoltageRangePu { get; set; }

    public double CurrentRangePu { get; set; }

    /// <summary>The range of the sensitive residual-current input, in per unit of the phases' rated current.</summary>
    public double ResidualRangePu { get; set; }

    public double NoiseRmsCounts { get; set; }
}
