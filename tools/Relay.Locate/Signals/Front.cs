namespace Relay.Locate.Signals;

/// <summary>One wave front.</summary>
/// <param name="TimeUs">Its arrival, from the record's first sample.</param>
/// <param name="Height">Its signed height.</param>
/// <param name="RiseUs">How much wider its pulse is than a sharp step's.</param>
/// <param name="FlankUs">The time its pulse would take to rise at its slope at half height, which turns noise into time.</param>
internal sealed record Front(double TimeUs, double Height, double RiseUs, double FlankUs)
{
    /// <summary>
    /// Whether it goes on rising, as does the current into an inductive bus, or a wave from near a voltage zero.
    /// </summary>
    public bool IsRamp => RiseUs > 25;

    public int Sign => Math.Sign(Height);

    public double Size => Math.Abs(Height);
}
