namespace Relay.Simulator;

/// <summary>An ideal diode with a series resistance, conducting in the port's positive direction. It starts blocked.</summary>
public sealed class Diode(Port port, double ohms = Switch.ContactOhms) : SwitchingComponent
{
    private bool _conducts;

    public Signal Current { get; } = new();

    protected internal override void Stamp(NodalMatrix matrix) => matrix.Add(port, _conducts ? 1 / ohms : 0);

    protected internal override void Review()
    {
        if (Circuit.Voltage(port) > 0 != _conducts)
        {
            _conducts = !_conducts;
            Circuit.Restamp();
        }
    }

    protected internal override void EndStep() => Current.Value = _conducts ? Circuit.Voltage(port) / ohms : 0;
}
