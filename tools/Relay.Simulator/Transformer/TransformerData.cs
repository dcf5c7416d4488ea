using System.Globalization;

namespace Relay.Simulator;

/// <summary>A two-winding transformer. The defaults are the 300 MVA test unit, whose impedances and core are assumed.</summary>
public sealed record TransformerData
{
    public double Mva { get; init; } = 300;

    public double HighKv { get; init; } = 220;

    public double LowKv { get; init; } = 132;

    /// <summary>The frequency at which reactances and flux are stated.</summary>
    public double RatedHz { get; init; } = 50;

    /// <summary>Earthed stars and deltas only: YNyn0, YNd1, Dyn11, Dd0 and so on.</summary>
    public string VectorGroup { get; init; } = "YNyn0";

    /// <summary>By how much the turns ratio is above the nameplate's: 0.1 is 10 %.</summary>
    public double Tap { get; init; }

    public double LeakagePu { get; init; } = 0.12;

    public double ResistancePu { get; init; } = 0.003;

    public double MagnetisingPu { get; init; } = 0.003;

    public double KneePu { get; init; } = 1.2;

    /// <summary>The span of flux over which the knee rounds off.</summary>
    public double KneeWidthPu { get; init; } = 0.05;

    /// <summary>The high-side winding's reactance with the core saturated.</summary>
    public double AirCorePu { get; init; } = 0.25;

    /// <summary>Each limb's flux before it is energised.</summary>
    public IReadOnlyList<double> ResidualPu { get; init; } = [0, 0, 0];

    public bool IsHighDelta => VectorGroup[0] == 'D';

    public bool IsLowDelta => VectorGroup.Contains('d');

    public int Clock =>
        int.Parse(VectorGroup.AsSpan(VectorGroup.AsSpan().IndexOfAnyInRange('0', '9')), CultureInfo.InvariantCulture);

    public double HighAmps => Mva * 1000 / (Math.Sqrt(3) * HighKv);

    public double LowAmps => HighAmps * HighKv / LowKv;

    public double HighOhms => HighKv * HighKv / Mva;

    public double LowOhms => LowKv * LowKv / Mva;
}
