namespace Relay.Simulator;

/// <summary>A travelling-wave line whose losses rise with frequency. It may be shorter than a step's travel.</summary>
/// <param name="from">The conductors at one end.</param>
/// <param name="to">The conductors at the other end.</param>
/// <param name="constants">The line's constants.</param>
/// <param name="lengthKm">More than zero.</param>
public sealed class Line(Port[] from, Port[] to, LineConstants constants, double lengthKm) : Component
{
    /// <summary>The most line between two lumps of loss. By default 30 km, or six steps' travel if that is less.</summary>
    public double? SectionKm { get; init; }

    protected internal override void Attach()
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(lengthKm);
        double sectionKm = SectionKm ?? Math.Min(30, 6 * Circuit.StepS * LineConstants.LightKmPerS);
        foreach ((double[] weights, PerKm perKm) in constants.Modes)
        {
            var loss = new SeriesLoss(perKm, constants.FrontVelocity, Circuit);
            Circuit.Add(new LineMode(ModalPort(from, weights), ModalPort(to, weights), loss, lengthKm, sectionKm));
        }
    }

    private static Port ModalPort(Port[] conductors, double[] weights) => conductors.Zip(weights)
        .Where(pair => Math.Abs(pair.Second) > 1e-12)
        .Aggregate(Port.Earth, (sum, pair) => sum + (pair.Second * pair.First));
}
