using CsCheck;
using Relay.Core.Tests.Injection;

namespace Relay.Core.Tests.Measurement;

[TestClass]
public sealed class InputGuardTests
{
    [TestMethod]
    [DataRow(Channel.Va, short.MaxValue, Element.ChannelRailed, Phases.A)]
    [DataRow(Channel.Vb, (short)0, Element.ChannelStuck, Phases.B)]
    [DataRow(Channel.Vc, (short)-9000, Element.ChannelStuck, Phases.C)]
    [DataRow(Channel.Ia, short.MinValue, Element.ChannelRailed, Phases.A)]
    [DataRow(Channel.Ib, (short)20_000, Element.ChannelStuck, Phases.B)]
    [DataRow(Channel.Ic, (short)3, Element.ChannelStuck, Phases.C)]
    public void AFailedChannelAlarmsAndNeverTripsAtAnyPointOnTheWave(int channel, short count, int element, int phases)
    {
        for (int delayMs = 0; delayMs < 20; delayMs += 2)
        {
            TestSet set = TestSet.OnLoadedLine().Play(delayMs, Injected.Load());
            set.Engine.Tamper = (number, real) => number == channel ? count : real;
            set.Play(150, Injected.Load());

            set.AssertNoTrip();
            Assert.Contains((element, phases), set.Events(EventKind.Alarm)
                .Select(alarm => (alarm.Element, alarm.Phases)), set.Describe());
            Assert.AreEqual(Outputs.RecloseBlock, set.Board.Outputs);
        }
    }

    [TestMethod]
    public void AShortGlitchOnAnyChannelNeverTrips() =>
        Gen.Select(Gen.Int[Channel.Va, Channel.Ic], Gen.Short, Gen.Int[1, 80], Gen.Double[0, 20]).ForEach(
            200,
            drawn =>
            {
                var (channel, count, samples, delayMs) = drawn;
                TestSet set = TestSet.OnLoadedLine().Play(delayMs, Injected.Load());
                set.Engine.Tamper = (number, real) => number == channel && samples-- > 0 ? count : real;
                set.Play(100, Injected.Load()).AssertNoTrip();
            });

    [TestMethod]
    public void AChannelThatComesBackRestoresProtection()
    {
        var set = TestSet.OnLoadedLine();
        set.Engine.Tamper = (number, real) => number == Channel.Ia ? short.MaxValue : real;
        set.Play(50, Injected.Load());
        set.Engine.Tamper = null;
        Assert.AreEqual(Outputs.RecloseBlock, set.Play(95, Injected.Load()).Board.Outputs);
        Assert.AreEqual(Outputs.Healthy, set.Play(10, Injected.Load()).Board.Outputs);
        set.AssertNoTrip();
        set.Play(40, RadialLine.Fault("AG", 0.3));
        Assert.HasCount(1, set.Events(EventKind.Trip));
    }

    [TestMethod]
    [DataRow(Inputs.FrameLost, Element.FrameLost)]
    [DataRow(Inputs.Inhibit, Element.Supervisor)]
    public void AFailureInputAlarmsOnceAndBlocksEvenARealFault(int input, int element)
    {
        var set = TestSet.OnLoadedLine();
        set.Board.Inputs = input;
        set.Play(100, RadialLine.Fault("ABC", 0.1));
        set.AssertNoTrip();
        Assert.AreEqual(element, set.Events(EventKind.Alarm).Single().Element);
        Assert.AreEqual(Outputs.RecloseBlock, set.Board.Outputs);
    }

    [TestMethod]
    public void AGapInARecordIsNeitherAFaultNorAFailure()
    {
        var set = TestSet.OnLoadedLine();
        set.Board.Inputs = Inputs.RecordGap;
        set.Play(107, Injected.Dead).Play(2, Injected.Load(1.5, 80));
        set.Board.Inputs = 0;
        set.Play(300, Injected.Load(1.5, 80));
        Assert.IsEmpty(set.Board.Events, set.Describe());
    }

    [TestMethod]
    public void AFaultThatClipsTheConverterStillTrips()
    {
        TestSet set = TestSet.OnLoadedLine().Play(30, RadialLine.Fault("ABC", 0.01, sourceRatio: 0.07));
        Assert.IsLessThan(204, set.Events(EventKind.Trip).Single().Ms);
        Assert.IsEmpty(set.Events(EventKind.Alarm), set.Describe());
    }
}
