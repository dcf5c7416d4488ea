using Relay.Core;
using Relay.Core.Reclose;

namespace Relay.Bench.Tests.Reclose;

/// <summary>The 79 scheme's sequences, in closed loop on the simulated line.</summary>
[TestClass]
public sealed class RecloseSchemeTests
{
    [TestMethod]
    [DataRow("phase=A", Phases.A, 200)]
    [DataRow("phase=B frequency_hz=60 reactors=solid", Phases.B, 200)]
    [DataRow("phase=C reclose.deionise_ms=400", Phases.C, 400)]
    public void AFlashoverIsReclosedADeionisingTimeAfterItsArcIsOut(string words, int phase, int deioniseMs)
    {
        using var run = new RecloseRun(words);
        double extinctMs = run.Only(EventKind.ArcExtinct).Ms;
        double closeMs = run.Only(EventKind.Close).Ms;
        Assert.AreEqual(phase, run.Only(EventKind.Trip).Phases);
        Assert.IsInRange(run.ArcOutMs, run.ArcOutMs + 20, extinctMs);
        Assert.AreEqual(extinctMs + deioniseMs, closeMs, 1);
        Assert.AreEqual(closeMs, run.Made(Outputs.Close)[0], 1);
        Assert.IsInRange(closeMs + 60, closeMs + 201, run.Made(Outputs.Close)[^1]);
        Assert.AreEqual(run.Only(EventKind.Trip).Ms, run.Only(EventKind.RecloseBlockOn).Ms);
        Assert.AreEqual(closeMs, run.Only(EventKind.RecloseBlockOff).Ms);
        Assert.IsTrue(run.Rig.Breakers[0].Poles.All(pole => pole.IsClosed));
    }

    [TestMethod]
    [DataRow("ohm=0")]
    [DataRow("ohm=100 km=20 reactors=neutral")]
    [DataRow("ohm=10 km=240 load_deg=25 transposed=off")]
    public void APermanentFaultIsCalledAndLockedOut(string words)
    {
        using var run = new RecloseRun("fault=permanent " + words);
        Assert.IsInRange(50, 100, run.Only(EventKind.FaultPermanent).Ms);
        Assert.IsEmpty(run.All(EventKind.ArcExtinct));
        run.AssertLockedOutUnclosed(RecloseElement.PermanentFault);
    }

    [TestMethod]
    [DataRow("ohm=100 angle_deg=170 arc=3 frequency_hz=60 load_deg=-12", 132)]
    [DataRow("phase=C km=160.2 ohm=100 angle_deg=177 load_deg=-3", 160)]
    public void AContactJustBeforeTheBeatIsProvedIsNoExtinction(string words, int earliestMs)
    {
        for (int contactMs = earliestMs; contactMs <= earliestMs + 12; contactMs += 3)
        {
            using var run = new RecloseRun(
                $"fault=arc-then-permanent reactors=neutral stretch_ms=150 quench=0.05 {words} contact_ms={contactMs}");
            Assert.IsLessThan(contactMs - 40, run.ArcOutMs);
            Assert.IsEmpty(run.All(EventKind.ArcExtinct).Where(raised => raised.Ms > contactMs));
            Assert.IsEmpty(run.All(EventKind.Close));
        }
    }

    [TestMethod]
    public void ARestrikeStartsTheDeionisingTimeAgain()
    {
        using var run = new RecloseRun("restrike_ms=155 stretch_ms=200 quench=0.25");
        Assert.HasCount(2, run.Rig.Arc.ExtinctionsS);
        Assert.Contains(raised => raised.Element == RecloseElement.Restrike, run.Raised);
        Assert.IsGreaterThan(run.ArcOutMs + 200, run.Only(EventKind.Close).Ms);
    }

    [TestMethod]
    public void AnArcThatEndsInAContactIsNoExtinction()
    {
        using var run = new RecloseRun("fault=arc-then-permanent contact_ms=200 quench=0.05");
        Assert.IsLessThan(run.Only(EventKind.FaultPermanent).Ms, run.Only(EventKind.FaultTransient).Ms);
        Assert.IsEmpty(run.All(EventKind.ArcExtinct));
        run.AssertLockedOutUnclosed(RecloseElement.PermanentFault);
    }

    [TestMethod]
    public void AnArcThatOutlastsTheMaximumDeadTimeIsLockedOut()
    {
        using var run = new RecloseRun("stretch_ms=10000 reclose.max_dead_time_ms=600");
        run.AssertLockedOutUnclosed(RecloseElement.MaximumDeadTime);
        Assert.IsInRange(600, 620, run.Only(EventKind.Lockout).Ms);
    }

    [TestMethod]
    public void AFaultOnAHealthyPhaseInTheDeadTimeIsLockedOut()
    {
        using var run = new RecloseRun("km=100 second_fault_ms=250");
        run.AssertLockedOutUnclosed(RecloseElement.EvolvingFault);
    }

    [TestMethod]
    [DataRow("adaptive")]
    [DataRow("fixed")]
    public void AHealthyPhasesFaultBeyondZone1StopsTheClose(string mode)
    {
        using var run = new RecloseRun("km=245 second_fault_ms=165 reclose.mode=" + mode);
        Assert.IsEmpty(run.Made(Outputs.Close));
        Assert.HasCount(1, run.All(EventKind.Lockout));
    }

    [TestMethod]
    public void AFaultInTheReclaimTimeIsLockedOut()
    {
        using var run = new RecloseRun("second_fault_ms=1200 run_ms=1800");
        Assert.AreEqual(Phases.All, run.All(EventKind.Trip)[1].Phases);
        Assert.AreEqual(RecloseElement.FaultInReclaim, run.Only(EventKind.Lockout).Element);
    }

    [TestMethod]
    public void AFaultAfterTheReclaimTimeGetsAShotOfItsOwn()
    {
        using var run = new RecloseRun("second_fault_ms=1200 run_ms=1700 reclose.reclaim_s=0.5");
        Assert.AreEqual(Phases.B, run.All(EventKind.Trip)[1].Phases);
        Assert.IsEmpty(run.All(EventKind.Lockout));
    }

    [TestMethod]
    public void FixedModeClosesOnItsTimerEvenOntoAFaultAndThenLocksOut()
    {
        using var run = new RecloseRun("fault=permanent reclose.mode=fixed");
        Assert.IsInRange(800, 820, run.Only(EventKind.Close).Ms);
        Assert.IsTrue(run.Rig.ClosedOntoFault);
        Assert.AreEqual(RecloseElement.FaultInReclaim, run.Only(EventKind.Lockout).Element);
        Assert.IsEmpty(run.Made(Outputs.Close).Intersect(run.Made(Outputs.TripAny)));
    }

    [TestMethod]
    public void APoleThatFailsToCloseIsLockedOut()
    {
        using var run = new RecloseRun("run_ms=1400", prepare: rig => rig.Breakers[0].ClosingS = 10);
        Assert.AreEqual(RecloseElement.CloseFailure, run.Only(EventKind.Lockout).Element);
        Assert.AreEqual(run.Only(EventKind.Close).Ms + 500, run.Only(EventKind.Lockout).Ms, 1);
    }

    [TestMethod]
    [DataRow("reclose.mode=off")]
    [DataRow("reclose.arc_detection=off")]
    public void WithoutReclosingEveryTripIsThreePoleAndNothingCloses(string words)
    {
        using var run = new RecloseRun("run_ms=1500 " + words);
        Assert.AreEqual(Phases.All, run.Only(EventKind.Trip).Phases);
        Assert.IsEmpty(run.Made(Outputs.Close));
    }

    [TestMethod]
    public void BusSideVtsAreReportedAndNeverShowAnExtinction()
    {
        using var run = new RecloseRun("vt=bus");
        Assert.Contains(raised => raised is { Kind: EventKind.Alarm, Element: RecloseElement.OpenPhaseLive }, run.Raised);
        Assert.IsEmpty(run.All(EventKind.ArcExtinct));
        run.AssertLockedOutUnclosed(RecloseElement.MaximumDeadTime);
    }

    [TestMethod]
    [DataRow(Inputs.FrameLost)]
    [DataRow(Inputs.Inhibit)]
    [DataRow(Inputs.RecordGap)]
    public void ABreakInTheInputsStartsTheDeionisingTimeAgain(int input)
    {
        using var run = new RecloseRun("", ms => ms is > 300 and < 305 ? input : 0);
        Assert.IsGreaterThan(305 + 200, run.Only(EventKind.Close).Ms);
        Assert.AreEqual(run.Only(EventKind.Close).Ms, run.Made(Outputs.Close)[0], 1);
    }

    [TestMethod]
    public void FixedModeDoesNotCloseWhileAnInputHasFailed()
    {
        using var run = new RecloseRun("reclose.mode=fixed", ms => ms is > 700 and < 1600 ? Inputs.Inhibit : 0);
        run.AssertLockedOutUnclosed(RecloseElement.MaximumDeadTime);
    }
}
