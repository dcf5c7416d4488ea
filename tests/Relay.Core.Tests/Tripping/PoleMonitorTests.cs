using Relay.Core.Tests.Injection;

namespace Relay.Core.Tests.Tripping;

[TestClass]
public sealed class PoleMonitorTests
{
    [TestMethod]
    [DataRow(5.0, 25)]
    [DataRow(0.45, 25)]
    [DataRow(0.2, 50)]
    [DataRow(0.05, 50)]
    public void APoleThatOpensIsSeenOnceAndUntilItsCurrentIsBack(double currentPu, int withinMs)
    {
        var load = Injected.Load(currentPu);
        TestSet set = new TestSet().Play(200, load).Play(300, load.Open(Phases.B));
        Hal.Virtual.RelayEvent opened = set.Events(EventKind.PoleOpen).Single();
        Assert.AreEqual(Phases.B, opened.Phases);
        Assert.IsInRange(10, withinMs, opened.Ms - set.StateMs);
        Assert.AreEqual(Phases.B, set.Board.Engine.Signals[Signal.OpenPoles]);
        Assert.AreEqual(Phases.None, set.Play(30, load).Board.Engine.Signals[Signal.OpenPoles]);
    }

    [TestMethod]
    public void OnTheNoisyBoardAHeavyCurrentIsStillSeenToStopInHalfACycle()
    {
        var set = new TestSet(Hal.Virtual.BoardDescription.Load("esp32s3-onchip"));
        set.Play(200, Injected.Load(5)).Play(100, Injected.Load(5).Open(Phases.A));
        Assert.IsLessThan(20, set.Events(EventKind.PoleOpen).Single().Ms - set.StateMs);
    }

    [TestMethod]
    [DataRow("feeder")]
    [DataRow("transformer")]
    public void TheGapsInInrushAreNoOpenPole(string profile)
    {
        TestSet set = new TestSet("system.profile=" + profile).Play(400, timeS =>
        {
            double degrees = 360 * 50 * timeS;
            double hump = 1e-9 + (6 * Math.Max(Math.Cos(double.DegreesToRadians(degrees)) - 0.7, 0));
            return Injected.Dead with { Currents = [Injected.Polar(hump, -degrees), 0, 0] };
        });
        Assert.IsEmpty(set.Events(EventKind.PoleOpen), set.Describe());
    }

    [TestMethod]
    public void AHealthyPhaseWhoseVoltageJumpsAsTheFaultClearsIsNotRinging()
    {
        Injected fault = new(Injected.Balanced(Injected.Polar(1, 60)), [3, 1, 1]);
        TestSet set = new TestSet().Play(200, Injected.Load(0)).Play(60, fault.ScaleVoltages(Phases.A, 0.3));
        set.Play(300, Injected.Load(0).Open(Phases.A));
        Assert.AreEqual(Phases.A, set.Events(EventKind.PoleOpen).Single().Phases);
    }

    [TestMethod]
    public void BehindBusSideVtsAllThreePolesAreSeen()
    {
        TestSet set = new TestSet().Play(200, Injected.Load()).Play(100, Injected.Load(0));
        Assert.AreEqual(Phases.All, set.Board.Engine.Signals[Signal.OpenPoles]);
    }

    [TestMethod]
    public void AHealthyPhaseOfAnUnloadedLineIsNotOpenWhenTheFaultClears()
    {
        Injected fault = RadialLine.Fault("AG", 0.5, loadPu: 0);
        fault = fault with { Currents = [fault.Currents[0], fault.Currents[0] / 4, fault.Currents[0] / 4] };
        TestSet set = new TestSet().Play(200, Injected.Load(0)).Play(60, fault).Play(400, Injected.Load(0).Open(Phases.A));
        Assert.AreEqual(Phases.A, set.Events(EventKind.PoleOpen).Single().Phases);
    }

    [TestMethod]
    public void AnOpenPhaseThatRingsAtFullVoltageIsOpen()
    {
        TestSet set = new TestSet().Play(200, Injected.Load()).Play(
            150, timeS => new Injected(Injected.Balanced(Injected.Polar(1, -360 * 7 * timeS)), Injected.Dead.Currents)
                .ScaleVoltages(Phases.A, 0));
        Assert.AreEqual(Phases.All, set.Board.Engine.Signals[Signal.OpenPoles]);
    }

    [TestMethod]
    public void ALoadThatFadesOrReversesOpensNothing()
    {
        TestSet fading = new TestSet().Play(4000, timeS => Injected.Load(Math.Max(0.3 - (timeS / 10), 1e-9)));
        TestSet reversing = new TestSet().Play(1000, timeS => Injected.Load(1.0001 - (2 * timeS)));
        Assert.IsEmpty(fading.Events(EventKind.PoleOpen));
        Assert.IsEmpty(reversing.Events(EventKind.PoleOpen));
    }

    [TestMethod]
    public void AnAuxiliaryContactCountsOnlyWhereTheCurrentAgrees()
    {
        TestSet set = new TestSet().Play(100, Injected.Load().ScaleCurrents(Phases.C, 0));
        set.Board.Inputs = Inputs.PoleOpenA | Inputs.PoleOpenC;
        Assert.AreEqual(Phases.C, set.Play(10, Injected.Load().ScaleCurrents(Phases.C, 0))
            .Board.Engine.Signals[Signal.OpenPoles]);
        set.Board.Inputs = 0;
        Assert.AreEqual(Phases.None, set.Play(10, Injected.Load().ScaleCurrents(Phases.C, 0))
            .Board.Engine.Signals[Signal.OpenPoles]);
    }
}
