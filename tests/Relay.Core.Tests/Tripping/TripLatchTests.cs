using Relay.Core.Tests.Injection;

namespace Relay.Core.Tests.Tripping;

[TestClass]
public sealed class TripLatchTests
{
    private static readonly Injected Fault = RadialLine.Fault("BC", 0.3);

    [TestMethod]
    public void ATripLastsItsMinimumTimeThoughTheCurrentIsGoneSooner()
    {
        TestSet set = TestSet.OnLoadedLine("breaker.min_trip_ms=150").Play(40, Fault);
        double tripMs = set.Events(EventKind.Trip).Single().Ms;
        Assert.AreEqual(Phases.All, set.Play(tripMs + 148 - set.NowMs, Injected.Dead).Board.Outputs & Outputs.TripAny);
        Assert.AreEqual(0, set.Play(4, Injected.Dead).Board.Outputs & Outputs.TripAny);
    }

    [TestMethod]
    public void ATripLastsUntilEveryPoleHasLostItsCurrent()
    {
        TestSet set =
            TestSet.OnLoadedLine("breaker.failure_ms=0").Play(40, Fault).Play(500, Injected.Load().Open(Phases.B | Phases.C));
        Assert.AreEqual(Phases.All | Outputs.RecloseBlock,
            set.Board.Outputs & (Outputs.TripAny | Outputs.RecloseBlock | Outputs.BackTrip));
        Assert.AreEqual(0, set.Play(40, Injected.Dead).Board.Outputs & Outputs.TripAny);
        Assert.HasCount(1, set.Events(EventKind.Trip));
    }

    [TestMethod]
    public void ACurrentJustOverTheLevelHoldsATripOnlyIfItNeverStopped()
    {
        var trickle = Injected.Load(0.052);
        TestSet flowing = TestSet.OnLoadedLine().Play(40, Fault).Play(400, Injected.Load(0.15)).Play(100, trickle);
        TestSet stopped = TestSet.OnLoadedLine("breaker.min_trip_ms=200").Play(40, Fault).Play(80, Injected.Dead);
        stopped.Play(100, timeS => Injected.Load(1e-9 + Math.Min(timeS, 0.052)));
        Assert.AreEqual(Phases.All, flowing.Board.Outputs & Outputs.TripAny);
        Assert.AreEqual(Phases.None, stopped.Board.Outputs & Outputs.TripAny);
    }

    [TestMethod]
    public void AFailureKeepsASealedTripUntilTheOperatorResets()
    {
        TestSet set = TestSet.OnLoadedLine("breaker.failure_ms=0").Play(40, Fault);
        set.Board.Inputs = Inputs.Reset;
        Assert.AreEqual(Phases.All, set.Play(150, Injected.Load()).Board.Outputs & Outputs.TripAny);
        set.Board.Inputs = Inputs.FrameLost;
        Assert.AreEqual(Phases.All, set.Play(300, Injected.Dead).Board.Outputs & Outputs.TripAny);
        set.Board.Inputs = Inputs.FrameLost | Inputs.Reset;
        Assert.AreEqual(0, set.Play(2, Injected.Dead).Board.Outputs & Outputs.TripAny);
    }

    [TestMethod]
    public void APoleThatKeepsItsFaultCurrentBackTripsAndLocksOut()
    {
        TestSet set = TestSet.OnLoadedLine("reclose.mode=fixed").Play(250, RadialLine.Fault("CG", 0.3));
        Hal.Virtual.RelayEvent[] trips = set.Events(EventKind.Trip);
        Assert.AreEqual((Phases.C, Phases.All, Element.BreakerFailure), (trips[0].Phases, trips[1].Phases, trips[1].Element));
        Assert.AreEqual(200, trips[1].Ms - trips[0].Ms, 2.5);
        Assert.AreEqual(Phases.C, set.Events(EventKind.Alarm).Single().Phases);
        Assert.AreEqual(Outputs.BackTrip, set.Board.Outputs & Outputs.BackTrip);

        Assert.AreEqual(Outputs.Healthy | Outputs.RecloseBlock, set.Play(1500, Injected.Dead).Board.Outputs);
        Assert.HasCount(1, set.Events(EventKind.Lockout));
        set.Board.Inputs = Inputs.Reset;
        Assert.AreEqual(Outputs.Healthy, set.Play(300, Injected.Load()).Board.Outputs);
    }

    [TestMethod]
    public void ABreakerThatClearsJustInTimeOrLeavesATrickleHasNotFailed()
    {
        TestSet inTime = TestSet.OnLoadedLine().Play(165, Fault).Play(200, Injected.Dead);
        TestSet trickle = TestSet.OnLoadedLine().Play(40, Fault).Play(400, Injected.Load(0.15));
        Assert.IsEmpty(inTime.Events(EventKind.Lockout), inTime.Describe());
        Assert.IsEmpty(trickle.Events(EventKind.Lockout), trickle.Describe());
    }
}
