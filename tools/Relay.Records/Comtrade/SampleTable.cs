namespace Relay.Records.Comtrade;

/// <summary>A data file's contents as stored: unscaled values, raw time stamps (NaN where blank) and status changes.</summary>
internal sealed class SampleTable
{
    private readonly string _path;
    private readonly bool[] _initial;
    private readonly bool[] _state;
    private readonly List<int>[] _changes;
    private int _changeCount;

    public SampleTable(string path, ComtradeConfig config, long samples)
    {
        RecordLimits.CheckSize(path, samples, config.Analog.Count);
        _path = path;
        Stamps = new double[samples];
        Analog = [.. config.Analog.Select(_ => new float[samples])];
        _initial = new bool[config.DigitalNames.Count];
        _state = new bool[config.DigitalNames.Count];
        _changes = [.. config.DigitalNames.Select(_ => new List<int>())];
    }

    public double[] Stamps { get; private set; }

    public float[][] Analog { get; }

    public int Count => Stamps.Length;

    public SampleNumbers Numbers { get; } = new();

    public void SetDigital(int channel, int sample, bool state)
    {
        if (state == _state[channel])
        {
            return;
        }

        _state[channel] = state;
        if (sample == 0)
        {
            _initial[channel] = state;
            return;
        }

        _changes[channel].Add(sample);
        if (++_changeCount > RecordLimits.DigitalChanges)
        {
            throw new BadInputException($"{_path}, sample {sample + 1}: the status channels change more often than the limit of "
                + $"{RecordLimits.DigitalChanges:N0} times. Check that the .cfg belongs to this data file.");
        }
    }

    public DigitalChannel Digital(int channel, string name) => new(name, _initial[channel], _changes[channel]);

    public void Truncate(int samples)
    {
        if (samples == Count)
        {
            return;
        }

        Stamps = Stamps[..samples];
        for (int channel = 0; channel < Analog.Length; channel++)
        {
            Analog[channel] = Analog[channel][..samples];
        }

        Array.ForEach(_changes, changes => changes.RemoveAll(sample => sample >= samples));
    }
}
