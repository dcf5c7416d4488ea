namespace Relay.Simulator.Reclose;

/// <summary>
/// A flashover to earth, in series with a resistance: a primary arc while the line feeds it, then a secondary arc that
/// lengthens until it goes out.
/// </summary>
public sealed class ArcingFault(Port conductor, double ohms, ArcConstants secondary) : Component
{
    /// <summary>Assumed, as is the secondary arc's.</summary>
    private const double PrimaryOhmsPerMetre = 0.4e-3;
    private const double SecondaryOhmsPerMetre = 22e-3;

    private readonly List<double> _strikesS = [];
    private readonly List<double> _extinctionsS = [];
    private Arc _arc = null!;
    private double? _isolatedS;

    /// <summary>The four arcs of the published study.</summary>
    public static IReadOnlyList<ArcConstants> Published { get; } =
    [
        new(1200, SecondaryOhmsPerMetre, 0.714e-3, 3.5),
        new(1100, SecondaryOhmsPerMetre, 0.833e-3, 3.5),
        new(900, SecondaryOhmsPerMetre, 1e-3, 4),
        new(800, SecondaryOhmsPerMetre, 0.555e-3, 3.15),
    ];

    /// <summary>The secondary arc's length over its first, at each time in seconds since the conductor was isolated.</summary>
    public Func<double, double> Elongation { get; init; } = sinceS => Math.Max(1, 10 * sinceS);

    /// <inheritdoc cref="Arc.ExtinctSiemensMetres"/>
    public double ExtinctSiemensMetres { get; init; } = 50e-6;

    public bool IsBurning => _arc.IsBurning;

    public IReadOnlyList<double> StrikesS => _strikesS;

    /// <summary>The end of each strike that has ended.</summary>
    public IReadOnlyList<double> ExtinctionsS => _extinctionsS;

    public void Strike()
    {
        if (!IsBurning)
        {
            _strikesS.Add(Circuit.TimeS);
            _arc.Strike();
        }
    }

    /// <summary>Says whether the conductor is now open at both ends, which makes the arc a secondary one.</summary>
    public void SetIsolated(bool isIsolated)
    {
        _isolatedS = isIsolated ? _isolatedS ?? Circuit.TimeS : null;
        _arc.Constants = isIsolated ? secondary : secondary with { OhmsPerMetre = PrimaryOhmsPerMetre };
    }

    protected internal override void Attach()
    {
        Port foot = ohms > 0 ? Circuit.AddNode() : Port.Earth;
        if (ohms > 0)
        {
            Circuit.Add(new Branch(foot, ohms));
        }

        _arc = Circuit.Add(new Arc(conductor - foot, secondary)
        {
            ExtinctSiemensMetres = ExtinctSiemensMetres,
            Elongation = timeS => _isolatedS is { } isolatedS ? Elongation(timeS - isolatedS) : 1,
        });
        SetIsolated(false);
    }

    protected internal override void BeginStep()
    {
        if (_extinctionsS.Count < _strikesS.Count && _arc.ExtinctAtS is { } outS)
        {
            _extinctionsS.Add(outS);
        }
    }
}
