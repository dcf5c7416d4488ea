namespace Relay.Wavelet;

/// <summary>
/// The published filter bank in floating point: five levels of a purpose-made 50-tap wavelet, with symmetric extension.
/// </summary>
public static class FilterBank
{
    private const int Levels = 5;

    // The reconstruction low-pass, as printed by the authors of the method. It is neither orthogonal nor normalised.
    private static readonly double[] LowRebuild =
    [
        0, 0.00346, 0.00678, 0.00996, 0.01299, 0.01587, 0.01862, 62.9275, 94.3831, 113.257,
        125.841, 113.261, 94.3915, 62.9401, 0.03535, -125.776, -188.681, -220.133, -239.004, -251.584,
        -239.002, -220.13, -188.676, -125.77, 0.04329, 125.856, 188.762, 220.215, 239.086, 251.667,
        239.085, 220.2124, 188.758, 125.8507, 0.0368, -62.871, -94.3257, -113.199, -125.782, -113.203,
        -94.3335, -62.8827, 0.02121, 0.01862, 0.01587, 0.01299, 0.00996, 0.00678, 0.00346, 0,
    ];

    private static readonly double[] LowSplit = [.. Enumerable.Reverse(LowRebuild)];
    private static readonly double[] HighSplit = [.. LowRebuild.Select((tap, index) => index % 2 == 0 ? -tap : tap)];
    private static readonly double[] HighRebuild = [.. Enumerable.Reverse(HighSplit)];

    /// <summary>The level-5 detail, <c>d5</c>, rebuilt to the window's length. Its RMS is <c>dd5</c>.</summary>
    public static double[] Detail(double[] window) => Detail(window, Levels);

    private static double[] Detail(double[] signal, int levelsLeft) => levelsLeft == 1
        ? Rebuild(Split(signal, HighSplit), HighRebuild, signal.Length)
        : Rebuild(Detail(Split(signal, LowSplit), levelsLeft - 1), LowRebuild, signal.Length);

    private static double[] Split(double[] signal, double[] taps) =>
        [.. Enumerable.Range(0, (signal.Length + taps.Length - 1) / 2)
            .Select(place => taps.Select((tap, lag) => tap * Mirrored(signal, (2 * place) + 1 - lag)).Sum())];

    // Keeps the middle of the full convolution.
    private static double[] Rebuild(double[] coefficients, double[] taps, int length) =>
        [.. Enumerable.Range(taps.Length - 2, length)
            .Select(place => coefficients.Select((value, index) => value * taps.ElementAtOrDefault(place - (2 * index))).Sum())];

    private static double Mirrored(double[] signal, int place) =>
        signal[place < 0 ? -place - 1 : place >= signal.Length ? (2 * signal.Length) - place - 1 : place];
}
