using System.Numerics;

namespace Relay.Simulator;

/// <summary>
/// Splits one mode into a lossless line and a series loss per kilometre: a resistance, and a chain of parallel R-L cells a
/// decade apart that follows skin effect and Carson's earth return. The sum has the given constants at the power frequency.
/// </summary>
internal sealed class SeriesLoss
{
    /// <summary>Each cell's corner, and its share of the inductance that lies in the conductors and the earth.</summary>
    private static readonly (double CornerHz, double Share)[] Spectrum = [(200, 0.42), (2e3, 0.29), (20e3, 0.21), (200e3, 0.08)];

    private readonly double _directOhms;
    private readonly (double Ohms, double CornerRadPerS)[] _cells;

    // A cell's voltage is StepOhms·(i - inductor's Base), and its inductor takes up Uptake of that difference.
    private readonly (double StepOhms, double Uptake)[] _stepping;

    public SeriesLoss(PerKm mode, double frontVelocity, Circuit circuit)
    {
        var power = new Complex(0, Math.Tau * circuit.FrequencyHz);
        double frontHenries = 1 / (mode.Farads * Math.Pow(frontVelocity * LineConstants.LightKmPerS, 2));
        double innerHenries = Math.Max(mode.Henries - frontHenries, 0);

        // A cell whose corner is beyond what the step resolves is plain inductance, and stays in the lossless line.
        _cells = [.. Spectrum.Where(cell => cell.CornerHz * circuit.StepS < 0.5)
            .Select(cell => (cell.Share * innerHenries * Math.Tau * cell.CornerHz, Math.Tau * cell.CornerHz))];
        double shrink = Math.Min(1, mode.Ohms / Math.Max(Impedance(power).Real, double.Epsilon));
        _cells = Array.ConvertAll(_cells, cell => (cell.Ohms * shrink, cell.CornerRadPerS));
        Complex cells = Impedance(power);
        _directOhms = mode.Ohms - cells.Real;

        double losslessHenries = mode.Henries - (cells.Imaginary / power.Imaginary);
        SurgeOhms = Math.Sqrt(losslessHenries / mode.Farads);
        SecondsPerKm = Math.Sqrt(losslessHenries * mode.Farads);
        _stepping = Array.ConvertAll(_cells, cell =>
            (cell.Ohms * circuit.Rate / (circuit.Rate + cell.CornerRadPerS),
                cell.CornerRadPerS / (circuit.Rate + cell.CornerRadPerS)));
        StepOhms = _directOhms + _stepping.Sum(cell => cell.StepOhms);
    }

    public double SurgeOhms { get; }

    public double SecondsPerKm { get; }

    /// <summary>The resistance that one kilometre shows within a step.</summary>
    public double StepOhms { get; }

    public int CellCount => _cells.Length;

    public Complex Impedance(Complex derivative) =>
        _cells.Aggregate((Complex)_directOhms, (sum, cell) => sum + (cell.Ohms * derivative / (derivative + cell.CornerRadPerS)));

    /// <summary>
    /// Sets the inductors' currents, and gives the voltage that one kilometre will drop in the next step at no current.
    /// </summary>
    public double Start(Span<History> inductors, Complex amps, SteadyState steady)
    {
        double volts = 0;
        for (int index = 0; index < inductors.Length; index++)
        {
            double corner = _cells[index].CornerRadPerS;
            inductors[index] = steady.HistoryOf(amps * corner / (steady.Derivative + corner));
            volts -= _stepping[index].StepOhms * inductors[index].Base;
        }

        return volts;
    }

    /// <summary>Advances the inductors' currents by a step, and gives the same voltage as <see cref="Start"/>.</summary>
    public double Advance(Span<History> inductors, double amps)
    {
        double volts = 0;
        for (int index = 0; index < inductors.Length; index++)
        {
            (double stepOhms, double uptake) = _stepping[index];
            ref History inductor = ref inductors[index];
            double before = inductor.Base;
            inductor.Push(before + (uptake * (amps - before)));
            volts -= stepOhms * inductor.Base;
        }

        return volts;
    }
}
