namespace Relay.Locate.Tests;

/// <summary>Assertions on a location that show the locator's own reason when they fail.</summary>
internal static class Expect
{
    public static void InternalAt(this Location location, double km, double toleranceKm)
    {
        Assert.AreEqual(Verdict.Internal, location.Verdict, location.Reason);
        Assert.AreEqual(km, location.Km!.Value, Math.Min(toleranceKm, location.UncertaintyKm!.Value));
    }

    public static void External(this Location location, string reason) => location.Is(Verdict.External, reason);

    public static void Undecided(this Location location, string reason) => location.Is(Verdict.Undecided, reason);

    public static void Says(this Location location, string text) =>
        Assert.Contains(text, string.Join('\n', location.Confirmations.Concat(location.Warnings)));

    private static void Is(this Location location, Verdict verdict, string reason)
    {
        Assert.AreEqual(verdict, location.Verdict, location.Reason);
        Assert.IsNull(location.Km);
        Assert.Contains(reason, location.Reason);
    }
}
