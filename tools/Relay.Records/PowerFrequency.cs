namespace Relay.Records;

/// <summary>Finds the power frequency in the waveforms, for files that do not state it or its unit of time.</summary>
public static class PowerFrequency
{
    private const int MostCycles = 200;
    private const int MostChannels = 12;
    private const int MostProbes = 100_000;

    /// <summary>50 or 60, or null where no channel alternates near either.</summary>
    public static double? Nominal(Record record) => record.Analog
        .OrderByDescending(channel => channel.Quantity == Quantity.Voltage)
        .Take(MostChannels)
        .Select(channel => 1 / Period(record.TimesS, channel.Values))
        .Where(IsPlausible)
        .Select(hz => (double?)(hz < 55 ? 50 : 60))
        .FirstOrDefault();

    internal static bool IsPlausible(double hz) => hz is > 40 and < 70;

    /// <summary>The median time between rising crossings, with hysteresis against noise; NaN where there are too few.</summary>
    internal static double Period(double[] times, float[] values)
    {
        float threshold = values.Where(value => Math.Abs(value) > 0).Take(MostProbes).Select(Math.Abs).DefaultIfEmpty()
            .Average() / 4;
        List<double> crossings = [];
        bool below = false;
        for (int i = 0; i < values.Length && crossings.Count < MostCycles; i++)
        {
            if (below && values[i] > threshold)
            {
                crossings.Add(times[i]);
            }

            below = values[i] < -threshold || (below && !(values[i] > threshold));
        }

        double[] periods = [.. crossings.Zip(crossings.Skip(1), (earlier, later) => later - earlier).Order()];
        return periods.Length == 0 ? double.NaN : periods[periods.Length / 2];
    }
}
