using System.Numerics;
using Relay.Core.Line;
using Relay.Core.Tests.Injection;

namespace Relay.Core.Tests.Line;

[TestClass]
public sealed class SupervisionTests
{
    [TestMethod]
    [DataRow(0.1)]
    [DataRow(1.0)]
    [DataRow(3.0)]
    public void ALossOfSynchronismAlarmsAndTripsOnlyWithBlockingOff(double slipHz)
    {
        TestSet Slip(params string[] settings) => new TestSet([.. RadialLine.Settings, .. settings]).Play(200, Swing(60))
            .Play(Math.Max(500 / slipHz, 1000), timeS => Swing(60 + (360 * slipHz * timeS)));

        TestSet blocked = Slip();
        blocked.AssertNoTrip();
        Assert.Contains(LineElement.PowerSwing, blocked.Events(EventKind.Alarm).Select(alarm => alarm.Element));
        Assert.IsNotEmpty(Slip("line.swing_blocking=off").Events(EventKind.Trip));
    }

    [TestMethod]
    public void AnEarthFaultDuringASlipIsReleasedByItsUnbalance()
    {
        Injected fault = RadialLine.Fault("AG", 0.1, loadPu: 0);
        Injected WithFault(Injected swing) => new(
            [.. swing.Voltages.Select((voltage, phase) => voltage + fault.Voltages[phase] - Injected.Load().Voltages[phase])],
            [.. swing.Currents.Select((current, phase) => current + fault.Currents[phase])]);

        Slipping().Play(60, timeS => WithFault(Swing(-20 + (1080 * timeS)))).AssertTrip(Phases.All, LineElement.Zone1, 10, 60);
    }

    [TestMethod]
    public void AThreePhaseFaultDuringASlipIsReleasedOnceItHasStoodStill() =>
        Slipping().Play(300, RadialLine.Fault("ABC", 0.3)).AssertTrip(Phases.All, LineElement.Zone1, 200, 290);

    [TestMethod]
    [DataRow(Phases.A)]
    [DataRow(Phases.B | Phases.C)]
    [DataRow(Phases.All)]
    public void ABlownFuseAlarmsAndBlocksTheZonesUntilItIsMended(int phases)
    {
        TestSet set = TestSet.OnLoadedLine().Play(200, Injected.Load().ScaleVoltages(phases, 0));
        Hal.Virtual.RelayEvent alarm = set.Events(EventKind.Alarm).Single();
        Assert.AreEqual((LineElement.FuseFailure, phases), (alarm.Element, alarm.Phases));

        set.Play(600, RadialLine.Fault("ABC", 1.5).ScaleVoltages(phases, 0)).Play(300, Injected.Load()).AssertNoTrip();
        Assert.HasCount(1, set.Play(30, RadialLine.Fault("AG", 0.3)).Events(EventKind.Trip));
    }

    [TestMethod]
    [DataRow("AG", 0.95)]
    [DataRow("BC", 0.95)]
    [DataRow("ABC", 0.0)]
    public void ClosingOntoAFaultAnywhereTripsAllPolesAtOnce(string type, double position)
    {
        Injected fault = RadialLine.Fault(type, position, loadPu: 0);
        TestSet set = new TestSet([.. RadialLine.Settings, "reclose.mode=fixed"]).Play(300, Injected.Dead).Play(60, fault);
        set.AssertTrip(Phases.All, LineElement.SwitchOntoFault, 4, 35);
        Assert.AreEqual(type, set.Board.FirstFault?.Type);
    }

    [TestMethod]
    [DataRow(0, Phases.All)]
    [DataRow(0.01, Phases.A)]
    public void BehindBusSideVtsALineWithNoCurrentAtAllTripsThreePoles(double chargingPu, int poles) =>
        new TestSet([.. RadialLine.Settings, "reclose.mode=fixed"]).Play(200, Injected.Load(chargingPu, -90))
            .Play(20, RadialLine.Fault("AG", 0.2, loadPu: chargingPu)).AssertTrip(poles, LineElement.IncrementalDistance, 0.5, 5);

    [TestMethod]
    public void WithAFailedVtAFaultHasATypeButNoDirectionOrDistance()
    {
        TestSet set = new TestSet(RadialLine.Settings).Play(200, Injected.Load(voltagePu: 0));
        set.Play(80, RadialLine.Fault("AG", 0.5).ScaleVoltages(Phases.All, 0)).AssertNoTrip();
        Assert.AreEqual(("AG", null, null),
            (set.Board.FirstFault?.Type, set.Board.FirstFault?.Direction, set.Board.FirstFault?.Km));
    }

    [TestMethod]
    public void AFaultThatIsThereAtPowerUpTripsAndKeepsItsType()
    {
        TestSet set = new TestSet(RadialLine.Settings).Play(1, Injected.Load()).Play(150, RadialLine.Fault("AG", 0.3));
        set.AssertTrip(Phases.All, LineElement.Zone1, 30, 70);
        Assert.AreEqual("AG", set.Board.FirstFault?.Type);
    }

    [TestMethod]
    public void SwitchOntoFaultIgnoresLoadAndEndsAfterItsWindow()
    {
        TestSet set = new TestSet(RadialLine.Settings).Play(300, Injected.Dead).Play(220, Injected.Load(2));
        set.Play(200, RadialLine.Fault("ABC", 1.0)).AssertNoTrip();
        new TestSet([.. RadialLine.Settings, "line.switch_onto_fault=off"]).Play(300, Injected.Dead)
            .Play(200, RadialLine.Fault("BC", 0.95)).AssertNoTrip();
    }

    [TestMethod]
    public void AResistiveEarthFaultTripsAfterItsDelayOnlyWhenAhead()
    {
        string[] settings = ["reclose.mode=fixed", "line.earth_fault_delay_ms=500"];
        TestSet.OnLoadedLine(settings).Play(600, RadialLine.Fault("BG", 0.5, ohms: 600))
            .AssertTrip(Phases.B, LineElement.DirectionalEarthFault, 500, 530);
        TestSet.OnLoadedLine(settings).Play(600, RadialLine.Fault("BG", -1, ohms: 600)).AssertNoTrip();
        TestSet.OnLoadedLine(settings).Play(600, RadialLine.Fault("BG", 0.5, ohms: 1800)).AssertNoTrip();
    }

    [TestMethod]
    public void AFaultThatGrowsSlowlyIsStartedOnByItsResidual()
    {
        TestSet set = TestSet.OnLoadedLine().Play(1000, timeS => RadialLine.Fault("AG", 0.5, ohms: 700 / Math.Max(timeS, 1e-3)));
        Assert.AreEqual(LineElement.ResidualStarter, set.Events(EventKind.Start).Single().Element);
    }

    [TestMethod]
    public void AnOpenPoleIsNoEarthFaultAndAnyFaultThenTripsAllPoles()
    {
        TestSet set = TestSet.OnLoadedLine("reclose.mode=off").Play(1500, Injected.Load().Open(Phases.A));
        set.AssertNoTrip();
        set.Play(40, RadialLine.Fault("BG", 0.3).Open(Phases.A)).AssertTrip(Phases.All, LineElement.IncrementalDistance, 0.5, 10);
    }

    [TestMethod]
    public void AFaultThatSpreadsDuringItsTripTakesTheOtherPoles()
    {
        TestSet set = TestSet.OnLoadedLine("reclose.mode=fixed").Play(60, RadialLine.Fault("AG", 0.7));
        Assert.AreEqual(Phases.A, set.Board.Outputs & Outputs.TripAny);
        set.Play(40, RadialLine.Fault("ABG", 0.7)).AssertTrip(Phases.All, LineElement.EvolvingFault, 5, 30);
    }

    [TestMethod]
    public void TheOvercurrentBackupWorksWithNoLineData()
    {
        TestSet set = new TestSet().Play(200, Injected.Load()).Play(3500, Injected.Load(20, 80, 0.3));
        Assert.StartsWith("51", set.Events(EventKind.Trip)[0].ElementName);
    }

    [TestMethod]
    public void NoiseAndAnErrorOfFrequencyDoNotStartTheRelayButAFaultInThemDoes()
    {
        var set = new TestSet(RadialLine.Settings) { NoisePu = 0.1, FrequencyHz = 52 };
        Assert.IsEmpty(set.Play(3000, Injected.Load()).Board.Events, set.Describe());
        Assert.IsLessThan(3, set.Play(20, RadialLine.Fault("ABC", 0.5)).Events(EventKind.Start).Single().Ms - set.StateMs);
    }

    [TestMethod]
    public void AVoltageTransientAloneIsNoStartAndALoadStepIsNoFault()
    {
        Assert.IsEmpty(TestSet.OnLoadedLine().Play(8, Injected.Load(voltagePu: 0.3)).Play(100, Injected.Load()).Board.Events);
        TestSet set = TestSet.OnLoadedLine().Play(200, Injected.Load(1.0));
        Assert.HasCount(1, set.Events(EventKind.Start));
        Assert.IsNull(set.Board.FirstFault);
    }

    private static TestSet Slipping() => new TestSet(RadialLine.Settings).Play(1000, timeS => Swing(-20 + (1080 * timeS)));

    // Two equal sources, half a line behind each end, this many degrees apart.
    private static Injected Swing(double degrees)
    {
        Complex current = (1 - Injected.Polar(1, -degrees)) / (2 * RadialLine.Impedance);
        return new Injected(Injected.Balanced(1 - (current * RadialLine.Impedance / 2)), Injected.Balanced(current));
    }
}
