using Relay.Core;
using Relay.Settings;
using Relay.Simulator;
using Relay.Simulator.Feeder;

namespace Relay.Bench.Feeder;

/// <summary>The 13-node feeder with its relay at the substation, the published rule beside it, and the truth.</summary>
internal sealed class FeederRig : Rig
{
    /// <summary>Two steps to each sample of the published rule.</summary>
    private const double StepS = 0.5 / PublishedEntropyRule.SampleRateHz;

    private long _steps;

    public FeederRig(double frequencyHz, int seed)
        : base(new Circuit(StepS, frequencyHz))
    {
        Random = new Random(seed);
        Network = new Ieee13Feeder(Circuit);
        Connect(Channel.Va, Voltmeter.On(Circuit, Network.Bus("650")));
        Connect(Channel.Ia, Network.Breaker.Currents);
        Channels[Channel.In] = Circuit.Add(new CoreBalance(Network.Breaker.Currents)).Output;
        Breakers.Add(Network.Breaker);
        Watch("breaker", Network.Breaker);
        SystemSettings.SetNominalHz(Settings, Ieee13Feeder.NominalHz)
            .Set(SystemSettings.Profile, (int)Profile.Feeder)
            .Set(SystemSettings.VoltageKv, Ieee13Feeder.LineKv)
            .Set(SystemSettings.CurrentAmps, Ieee13Feeder.RatedAmps);
    }

    public Ieee13Feeder Network { get; }

    public Random Random { get; }

    public PublishedEntropyRule Published { get; } = new();

    /// <summary>When the fault or the first switching comes.</summary>
    public double EventS { get; set; }

    /// <summary>The phase with the fault; none on a healthy feeder.</summary>
    public int FaultedPhase { get; set; }

    public int Switchings { get; set; }

    public override void Measure(double timeS, Span<double> values)
    {
        if (_steps++ % 2 == 0)
        {
            Published.Add(values.Slice(Channel.Ia, 3));
        }
    }
}
