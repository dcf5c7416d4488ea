using Relay.Records;
using Relay.Replay;
using Relay.Replay.Signals;

namespace Relay.Report;

/// <summary>A replay as one record, for other viewers: the inputs, the detectors' signals, the contacts and the events.</summary>
public static class ReplayExport
{
    private const double EventPulseS = 0.005;

    /// <summary>
    /// Everything is on the input's own samples. A signal or contact holds its value from one frame to the next.
    /// </summary>
    public static Record ToRecord(ReplayResult result)
    {
        SignalTrace trace = result.Trace ?? throw new ArgumentException("An export needs the replay's trace.", nameof(result));
        Record input = result.Record;
        RecordedTrip? recorded = RecordedTrip.Find(input);
        return new Record
        {
            Source = input.Source,
            TimesS = input.TimesS,
            Breaks = input.Breaks,
            StartNs = input.StartNs,
            TriggerS = result.Fault?.Ms / 1000 ?? input.TriggerS,
            FrequencyHz = Settings.SystemSettings.NominalHz(result.Configuration.Values),
            Analog =
            [
                .. result.Map.Choices.Select(choice => Input(choice.Role, result.Map[choice.Role]!)),
                .. trace.Signals.Select((signal, i) => Held(signal, trace.ValuesOf(i), trace.TimesMs, input.TimesS)),
            ],
            Digital =
            [
                .. Contacts.Of(trace).Select(contact => Status($"Output {contact.Name}", contact.ChangesS, input.TimesS)),
                .. result.Events.GroupBy(item => item.KindName).Select(
                    kind => Status($"Event {kind.Key}", Pulses(kind.Select(item => item.Ms / 1000)), input.TimesS)),
                .. recorded is null ? [] : (DigitalChannel[])[recorded.Channel],
            ],
        };
    }

    private static AnalogChannel Input(ChannelRole role, AnalogChannel channel)
    {
        string name = ChannelMap.NameOf(role).ToUpperInvariant();
        return new AnalogChannel
        {
            Name = name,
            Phase = name[1..2],
            Circuit = channel.Name,
            Quantity = name[0] == 'V' ? Quantity.Voltage : Quantity.Current,
            Values = channel.Values,
            SkewS = channel.SkewS,
            RatedPrimary = channel.RatedPrimary,
        };
    }

    private static AnalogChannel Held(
        SignalInfo signal, IReadOnlyList<float> values, IReadOnlyList<double> framesMs, double[] timesS)
    {
        float[] held = new float[timesS.Length];
        for (int sample = 0, next = 0; sample < held.Length; sample++)
        {
            while (next < framesMs.Count && framesMs[next] / 1000 <= timesS[sample])
            {
                next++;
            }

            held[sample] = next == 0 ? 0 : values[next - 1];
        }

        return new() { Name = signal.Name, Circuit = signal.Chart, Unit = signal.Unit, Quantity = Quantity.Other, Values = held };
    }

    private static List<double> Pulses(IEnumerable<double> startsS)
    {
        List<double> changesS = [];
        foreach (double startS in startsS)
        {
            if (changesS.Count > 0 && startS <= changesS[^1])
            {
                changesS[^1] = startS + EventPulseS;
            }
            else
            {
                changesS.AddRange([startS, startS + EventPulseS]);
            }
        }

        return changesS;
    }

    // Two changes between the same two samples cancel.
    private static DigitalChannel Status(string name, IEnumerable<double> changesS, double[] timesS) =>
        new(name, InitialState: false, [.. changesS
        .Select(timeS => Array.BinarySearch(timesS, timeS) is var found && found < 0 ? ~found : found)
        .CountBy(sample => sample)
        .Where(changes => changes.Value % 2 == 1 && changes.Key < timesS.Length)
        .Select(changes => changes.Key)]);
}
