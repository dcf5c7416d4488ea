namespace Relay.Locate.Signals;

/// <summary>A mode of propagation, as weights on the Clarke components.</summary>
internal sealed record Mode(string Name, double AlphaWeight, double BetaWeight, double GroundWeight = 0)
{
    public static Mode Alpha { get; } = Aerial("A-BC", 0);

    public static Mode Beta { get; } = Aerial("B-C", 90);

    public static Mode Ground { get; } = new("ground", 0, 0, 1);

    /// <summary>Clarke's α and β, taken with each phase in turn as the reference.</summary>
    public static IReadOnlyList<Mode> AerialModes { get; } =
        [Alpha, Aerial("B-CA", 120), Aerial("C-AB", 240), Beta, Aerial("C-A", 210), Aerial("A-B", 330)];

    private static Mode Aerial(string name, double degrees) =>
        new(name, double.CosPi(degrees / 180), double.SinPi(degrees / 180));
}
