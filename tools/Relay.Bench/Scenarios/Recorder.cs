using Relay.Core;
using Relay.Records;
using Relay.Settings;

namespace Relay.Bench;

/// <summary>Keeps what the relay was fed at every step, and its contacts, as a record.</summary>
internal sealed class Recorder(Rig rig)
{
    /// <summary>About 150 MB of memory; 200 s at a step of 50 µs.</summary>
    private const int MostSamples = 4_000_000;

    private static readonly string[] ChannelNames = ["VA", "VB", "VC", "IA", "IB", "IC", "IN"];

    private static readonly (string Name, int Bit)[] Contacts =
    [
        ("TRIP A", Outputs.TripA), ("TRIP B", Outputs.TripB), ("TRIP C", Outputs.TripC), ("CLOSE", Outputs.Close),
        ("RECLOSE BLOCK", Outputs.RecloseBlock), ("BACK TRIP", Outputs.BackTrip), ("HEALTHY", Outputs.Healthy),
    ];

    private readonly List<float>[] _samples = [.. ChannelNames.Select(_ => new List<float>())];
    private readonly List<(int Sample, int Bits)> _changes = [];
    private int _outputs;

    public void Add(double[] values, int outputs)
    {
        int sample = _samples[0].Count;
        if (sample == MostSamples)
        {
            throw new BadInputException($"the run is longer than the limit of {MostSamples:N0} steps. Shorten it.");
        }

        for (int channel = 0; channel < values.Length; channel++)
        {
            _samples[channel].Add((float)values[channel]);
        }

        if (outputs != _outputs)
        {
            _changes.Add((sample, outputs ^ _outputs));
            _outputs = outputs;
        }
    }

    public Record ToRecord(string source, Configuration configuration) => new()
    {
        Source = source,
        TimesS = [.. Enumerable.Range(0, _samples[0].Count).Select(sample => sample * rig.Circuit.StepS)],
        FrequencyHz = SystemSettings.NominalHz(configuration.Values),
        TriggerS = rig.OriginS <= rig.Circuit.TimeS ? rig.OriginS : null,
        Analog = [.. Enumerable.Range(0, Channel.Count)
            .Where(channel => rig.Channels[channel] is not null)
            .OrderBy(channel => configuration.Profile == Profile.Transformer && channel < Channel.Ia)
            .Select(channel => ToChannel(channel, configuration))],
        Digital = [.. Contacts.Select(contact => new DigitalChannel(
            contact.Name, false,
            [.. _changes.Where(change => (change.Bits & contact.Bit) != 0).Select(change => change.Sample)]))],
    };

    private AnalogChannel ToChannel(int channel, Configuration configuration)
    {
        bool isLowSide = channel < Channel.Ia && configuration.Profile == Profile.Transformer;
        bool isVoltage = channel < Channel.Ia && !isLowSide;
        bool isParallel = channel == Channel.In && configuration.Profile == Profile.Line;
        return new AnalogChannel
        {
            Name = isLowSide ? ChannelNames[Channel.Ia + channel] + "2" : isParallel ? "IN_PARALLEL" : ChannelNames[channel],
            Quantity = isVoltage ? Quantity.Voltage : Quantity.Current,
            Unit = isVoltage ? "V" : "A",
            Phase = ChannelNames[channel][1..],
            RatedPrimary = isVoltage ? null : Math.Round(configuration.BasePeaks[channel] / Math.Sqrt(2), 3),
            Values = [.. _samples[channel]],
        };
    }
}
