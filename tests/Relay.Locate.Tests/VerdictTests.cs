using static Relay.Locate.Tests.DrawnEnd;

namespace Relay.Locate.Tests;

/// <summary>Internal, external, and each reason for neither.</summary>
[TestClass]
public sealed class VerdictTests
{
    private static readonly WaveLine Line = WaveLine.Uniform(200, 0.985);

    [TestMethod]
    public void AWaveThatCrossesTheLineIsExternal()
    {
        Locator.Locate(At(10, -300), At(210), Line).External("behind end A");
        Locator.Locate(At(210, -300), At(10), Line).External("behind end B");
    }

    [TestMethod]
    public void ADelayBeyondTheTravelTimeIsImpossible() =>
        Locator.Locate(At(60), At(140) with { ClockErrorUs = 500 }, Line).Undecided("timing is impossible");

    [TestMethod]
    public void AClockThatAdmitsAnErrorIsNotTrusted()
    {
        Locator.Locate(At(60), At(140) with { StatedClockErrorS = 1e-5 }, Line).Undecided("may be 10 µs out");
        Locator.Locate(At(60) with { StatedClockErrorS = double.PositiveInfinity }, At(140), Line).Undecided("has failed");
    }

    [TestMethod]
    [DataRow(100)]
    [DataRow(-100)]
    public void ReflectedOrPassedWavesExposeAClockError(double echoAmps)
    {
        DrawnEnd End(double km) => At(km).And(new DrawnFront((km + (2 * (echoAmps > 0 ? km : 200 - km))) / KmPerUs, echoAmps));
        Locator.Locate(End(60), End(140), Line).Says("Reflections from the fault");
        Locator.Locate(End(60), End(140) with { ClockErrorUs = 12 }, Line).Undecided("reflections put it at 60.0 km");
    }

    [TestMethod]
    public void TheGroundModeExposesAClockError()
    {
        DrawnEnd End(double km) => At(km).And(new DrawnFront(1.3 * km / KmPerUs, 100, [1, 1, 1]));
        Locator.Locate(End(60), End(140), Line).Says("ground mode");
        Locator.Locate(End(60), End(140) with { ClockErrorUs = 40 }, Line).Undecided("ground mode puts it");
    }

    [TestMethod]
    public void ALocationThatNothingConfirmsSaysSo() =>
        Locator.Locate(At(60), At(140), Line).Says("No reflection confirms the clocks");

    [TestMethod]
    public void ReversedCtsAreNamedAndCanBeMended()
    {
        Locator.Locate(At(60), At(140, -300), Line).Undecided("CTs are reversed");
        Locator.Locate(At(60), new LineEnd(At(140, -300).ToRecord()) { IsReversed = true }, Line).InternalAt(60, 0.03);
    }

    [TestMethod]
    public void OnlyTheLoadTellsAFaultAtTheEndFromReversedCts()
    {
        Location With(double loadA, double loadB) =>
            Locator.Locate(At(0) with { LoadAmps = loadA }, At(200) with { LoadAmps = loadB }, Line);
        With(0, 0).Undecided("a whole travel time apart");
        With(800, 800).Undecided("CTs seem reversed");
        With(800, -800).InternalAt(0, 0.03);
    }

    [TestMethod]
    public void ChargingCurrentIsNotTakenForReversedCts() =>
        Locator.Locate(At(60) with { LoadAmps = 200 }, At(140) with { LoadAmps = 200 }, Line).InternalAt(60, 0.03);

    [TestMethod]
    public void WavesThatPassThroughAreNotAnInternalFault() => Locator.Locate(
        At(60).And(new DrawnFront(340 / KmPerUs, -300)),
        At(140).And(new DrawnFront(260 / KmPerUs, -300)),
        Line).Undecided("parallel path");

    [TestMethod]
    public void AForerunnerByAShorterPathIsNotAnInternalFault() =>
        Locator.Locate(At(10), At(150, 50).And(new DrawnFront(210 / KmPerUs, -300)), Line).Undecided("parallel path");

    [TestMethod]
    public void WavesOnDifferentPhasesAreNotCompared() =>
        Locator.Locate(At(60), new DrawnEnd(new DrawnFront(140 / KmPerUs, 300, [-0.5, 1, -0.5])), Line)
            .Undecided("different phases");

    [TestMethod]
    public void NoiseOrDeadChannelsAreTooWeak()
    {
        Locator.Locate(At(60), At(140, 1) with { LoadAmps = 800 }, Line).Undecided("end B is too weak");
        Locator.Locate(At(60, 0) with { NoiseAmps = 0 }, At(140), Line).Undecided("end A is too weak");
        Locator.Locate(At(60) with { Spoil = (_, _, _) => double.NaN }, At(140), Line).Undecided("end A is too weak");
    }

    [TestMethod]
    public void SamplesMissingAtTheFrontGiveNoDistance() => Locator.Locate(
        At(60) with { Spoil = (_, us, amps) => us is > 200 and < 207 ? double.NaN : amps }, At(140), Line).Undecided("missing");

    [TestMethod]
    public void ALowRateOrAShortRecordIsNamed()
    {
        Locator.Locate(At(60), At(140) with { RateMhz = 0.01 }, Line).Undecided("End B's sampling rate is too low");
        Locator.Locate(At(60) with { StartUs = 150, EndUs = 250 }, At(140), Line).Undecided("End A's record is too short");
    }

    [TestMethod]
    public void OneRecordGivenTwiceIsNotAFaultAtTheMiddle() =>
        Locator.Locate(At(60), At(60), Line).Undecided("very same currents");
}
