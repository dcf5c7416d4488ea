namespace Relay.Simulator;

/// <summary>
/// A capacitor voltage transformer (CVT): the divider's capacitance in series with a tuning reactor, feeding a burden and a
/// ferroresonance filter. The output is in primary volts and exact at the nominal frequency. The constants are assumed,
/// and referred to the intermediate voltage.
/// </summary>
/// <param name="port">The voltage measured.</param>
/// <param name="nominalHz">What the reactor and the filter are tuned to.</param>
/// <param name="activeFilter">A tuned filter, which makes the transient longer and larger than a passive one does.</param>
public sealed class CapacitorVoltageTransformer(Port port, double nominalHz, bool activeFilter) : Component
{
    private const double DividerFarads = 90e-9;
    private const double ReactorOhms = 3300;
    private const double BurdenOhms = 200e3;
    private const double FilterFarads = 28e-9;
    private const double FilterOhms = 80e3;
    private const double RatioCorrection = (BurdenOhms + ReactorOhms) / BurdenOhms;

    private Port _burden = Port.Earth;

    public Signal Output { get; } = new();

    protected internal override void Attach()
    {
        // The circuit hangs on the line through a ratio that makes its loading negligible.
        const double Ratio = 1e-3;
        double omegaSquared = Math.Pow(Math.Tau * nominalHz, 2);
        Port output = Circuit.AddNode();
        Circuit.Add(new Branch((Ratio * port) - output, ReactorOhms, 1 / (omegaSquared * DividerFarads), DividerFarads));
        Circuit.Add(new Branch(output, BurdenOhms));
        if (activeFilter)
        {
            Port tank = Circuit.AddNode();
            Circuit.Add(new Branch(output - tank, FilterOhms));
            Circuit.Add(new Branch(tank, farads: FilterFarads));
            Circuit.Add(new Branch(tank, henries: 1 / (omegaSquared * FilterFarads)));
        }

        _burden = RatioCorrection / Ratio * output;
    }

    protected internal override void Start(SteadyState steady) => Output.Start(steady.Voltage(_burden));

    protected internal override void EndStep() => Output.Value = Circuit.Voltage(_burden);
}
