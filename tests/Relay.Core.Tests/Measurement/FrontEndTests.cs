using System.Numerics;
using Relay.Core.Measurement;
using Relay.Core.Tests.Injection;
using Relay.Hal.Virtual;
using Relay.Settings;

namespace Relay.Core.Tests.Measurement;

[TestClass]
public sealed class FrontEndTests
{
    [TestMethod]
    [DataRow("esp32s3-ad7606", 50, 45.0, 0.002)]
    [DataRow("esp32s3-ad7606", 50, 50.3, 0.002)]
    [DataRow("esp32s3-ad7606", 60, 65.0, 0.002)]
    [DataRow("esp32s3-onchip", 50, 55.0, 0.015)]
    [DataRow("esp32s3-onchip", 60, 58.0, 0.015)]
    public void FrequencyAndPhasorsAreTheInjectedOnes(string board, int nominalHz, double hertz, double tolerance)
    {
        var set = new TestSet(BoardDescription.Load(board), $"system.frequency_hz={nominalHz}") { FrequencyHz = hertz };
        var state = Injected.Load(8, lagDegrees: 30);
        set.Play(300, state);

        Assert.AreEqual(hertz, set.Board.Engine.Signals[Signal.FrequencyMilliHz] / 1000.0, 0.005);
        Complex reference = set.Phasor(Channel.Va) / set.Phasor(Channel.Va).Magnitude;
        Complex[] wanted = [.. state.Voltages, .. state.Currents];
        for (int channel = 0; channel < wanted.Length; channel++)
        {
            // Uncorrected, the on-chip converter's skew would turn the last channel by 1.4°.
            Complex ratio = set.Phasor(channel) / reference / wanted[channel];
            Assert.AreEqual(1, ratio.Magnitude, tolerance);
            Assert.AreEqual(0, double.RadiansToDegrees(ratio.Phase), 0.1);
        }
    }

    [TestMethod]
    public void FrequencyFollowsARampAndIgnoresAJumpInPhase()
    {
        var set = new TestSet();
        set.Play(200, Injected.Load());
        set.Play(60, new Injected(Injected.Balanced(Injected.Polar(1, 20)), Injected.Load().Currents));
        Assert.AreEqual(50_000, set.Board.Engine.Signals[Signal.FrequencyMilliHz], 20);

        // Falling at 2 Hz a second for a second.
        set.Play(1000, timeS => new Injected(
            Injected.Balanced(Injected.Polar(1, 20 - (360 * timeS * timeS))),
                Injected.Balanced(Injected.Polar(0.5, -10 - (360 * timeS * timeS)))));
        Assert.AreEqual(48_000, set.Board.Engine.Signals[Signal.FrequencyMilliHz], 150);
    }

    [TestMethod]
    public void WithoutVoltagesTheCurrentsGiveTheFrequency()
    {
        var set = new TestSet("system.profile=feeder") { FrequencyHz = 51 };
        set.Play(300, Injected.Load(voltagePu: 0));
        Assert.AreEqual(51_000, set.Board.Engine.Signals[Signal.FrequencyMilliHz], 10);
    }

    [TestMethod]
    public void AConverterOffsetIsRemovedFromTheSamples()
    {
        int[] parameters = SettingsCompiler.Compile(new SettingValues(), BoardDescription.Default.Converter).Parameters;
        var raw = new RawSamples();
        var front = new FrontEnd(raw, new Journal());
        raw.Configure(parameters);
        front.Configure(parameters);
        double sum = 0;
        for (int sample = 0; sample < 600; sample++)
        {
            raw.Push([0, 0, 0, (short)Math.Round(200 + (1024 * Math.Sin(sample * Math.PI / 100))), 0, 0, 0], 0);
            sum += front.Advance() && sample >= 400 ? front.Sample(Channel.Ia, 0) : 0;
        }

        // 200 counts are 0.195 pu.
        Assert.AreEqual(0.195, front.Offset(Channel.Ia) / 65536.0, 0.002);
        Assert.AreEqual(0, sum / 80 / 65536, 0.002);
    }

    [TestMethod]
    public void OutputsAreOffAtPowerUpAndHealthyWithinTwoCycles()
    {
        Assert.AreEqual(0, new RelayCore().Process(new short[35], 0));
        TestSet set = new TestSet().Play(20, Injected.Load());
        Assert.AreEqual(0, set.Board.Outputs);
        Assert.AreEqual(Outputs.Healthy, set.Play(15, Injected.Load()).Board.Outputs);
    }

    [TestMethod]
    public void TheLengthOfAFrameChangesNoDecision()
    {
        var samples = new List<short>();
        var set = new TestSet(RadialLine.Settings);
        set.Board.FrameProcessed += samples.AddRange;
        set.Play(100, Injected.Load()).Play(60, RadialLine.Fault("BCG", 0.6)).Play(200, Injected.Dead);

        (int[] Events, int[] Signals) Run(int samplesPerFrame)
        {
            int[] parameters = [.. set.Board.Configuration.Parameters];
            parameters[Parameter.SamplesPerFrame] = samplesPerFrame;
            var core = new RelayCore();
            core.Configure(parameters);
            var events = new List<int>();
            foreach (short[] frame in samples.Take(3500 * Channel.Count).Chunk(samplesPerFrame * Channel.Count))
            {
                core.Process(frame, 0);
                events.AddRange(core.Events.Take(core.EventCount));
            }

            return ([.. events], core.Signals);
        }

        Assert.IsGreaterThan(4, Run(1).Events.Length);
        CollectionAssert.AreEqual(Run(1).Events, Run(10).Events);
        CollectionAssert.AreEqual(Run(1).Signals, Run(10).Signals);
    }
}
