using Relay.Records;

namespace Relay.Locate.Tests;

/// <summary>The public field recordings, against their publisher's labels.</summary>
[TestClass]
public sealed class FieldRecordTests
{
    [TestMethod]
    [DataRow(null)]
    [DataRow("ia=TWIAW")]
    [DataRow("ia=TWIAW+TWIAX,ib=TWIBW+TWIBX,ic=TWICW+TWICX")]
    public void AnInternalFaultIsFoundWithinASpanOnAnyOfTheCts(string? mapB) =>
        Locator.Locate(End("20251017-A"), new LineEnd(Read("20251017-B"), mapB), WaveLine.Uniform(181.3)).InternalAt(146.9, 0.3);

    [TestMethod]
    public void SwappingTheEndsMirrorsTheDistance() =>
        Locator.Locate(End("20251017-B"), End("20251017-A"), WaveLine.Uniform(181.3)).InternalAt(181.3 - 146.9, 0.3);

    [TestMethod]
    [DataRow(-50)]
    [DataRow(100)]
    public void ItsReflectionsExposeAShiftedClock(double shiftUs) =>
        Locator.Locate(End("20251017-A"), new LineEnd(Read("20251017-B")) { ClockShiftUs = shiftUs }, WaveLine.Uniform(181.3))
            .Undecided("reflections put it at 146.9 km");

    [TestMethod]
    public void AnExternalFaultIsExternalAndCalibrates()
    {
        (LineEnd endA, LineEnd endB, WaveLine line) = (End("20230314-A"), End("20230314-B"), WaveLine.Uniform(314.4));
        Locator.Locate(endA, endB, line).External("behind end A");
        Assert.AreEqual(0.985, Locator.Calibrate(endA, endB, line).Velocity, 0.003);
    }

    [TestMethod]
    public void InconsistentTimesAreRefused() =>
        Locator.Locate(End("20231215-A"), End("20231215-B"), WaveLine.Uniform(59.8)).Undecided("timing is impossible");

    [TestMethod]
    public void AnUnsetClockIsRefusedButReflectionsGiveALead()
    {
        Location location = Locator.Locate(End("20240311-A"), End("20240311-B"), WaveLine.Uniform(237.4));
        location.Undecided("no valid start date");
        location.Says("suggest 155.9 km");
    }

    private static Record Read(string name) => RecordReader.Read(TestPaths.Shared($"records/tw-{name}.cfg"));

    private static LineEnd End(string name) => new(Read(name));
}
