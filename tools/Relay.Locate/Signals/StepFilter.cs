namespace Relay.Locate.Signals;

/// <summary>
/// The mean of a window after each instant, less the mean of a window before it. A step becomes a flat-topped pulse of its
/// own height and sign. Both ends use the same times, whatever their rates, so that the filter delays them alike.
/// </summary>
/// <param name="WindowUs">The length of each window.</param>
/// <param name="GapUs">The time between the windows: the slower record's sampling period.</param>
internal readonly record struct StepFilter(double WindowUs, double GapUs)
{
    /// <summary>The width at half height of a sharp step's pulse.</summary>
    public double PulseUs => WindowUs + GapUs;

    /// <summary>How far the filter looks to either side.</summary>
    public double ReachUs => WindowUs + (GapUs / 2);

    public StepFilter AtLeast(double windowUs) => this with { WindowUs = Math.Max(WindowUs, windowUs) };

    /// <summary>The output at each sample between two times, as far as the record allows.</summary>
    public StepTrace Apply(ModalSignal signal, Mode mode, double fromUs, double toUs)
    {
        double inner = GapUs / 2 / signal.PeriodUs;
        double outer = ReachUs / signal.PeriodUs;
        int margin = (int)Math.Ceiling(outer) + 1;
        int first = Math.Max(signal.IndexAt(fromUs), margin);
        int count = Math.Max(0, Math.Min(signal.IndexAt(toUs), signal.Count - 1 - margin) - first + 1);
        double[] sums = new double[count == 0 ? 0 : count + (2 * margin) + 1];
        for (int index = 1; index < sums.Length; index++)
        {
            sums[index] = sums[index - 1] + signal.Value(mode, first - margin + index - 1);
        }

        double[] values = new double[count];
        for (int index = 0; index < count; index++)
        {
            double centre = index + margin + 0.5;
            double after = SumTo(sums, centre + outer) - SumTo(sums, centre + inner);
            double before = SumTo(sums, centre - inner) - SumTo(sums, centre - outer);
            values[index] = (after - before) / (outer - inner);
        }

        return new StepTrace(this, first * signal.PeriodUs, signal.PeriodUs, values);
    }

    private static double SumTo(double[] sums, double position) =>
        double.Lerp(sums[(int)position], sums[(int)position + 1], position - (int)position);
}
