namespace Relay.Simulator;

/// <summary>One contact, or a fault path, with its resistance. It closes at once and opens at the next current zero.</summary>
public sealed class Switch(Port port, bool closed = false, double ohms = Switch.ContactOhms) : SwitchingComponent
{
    public const double ContactOhms = 1e-3;

    /// <summary>A current this small is chopped, so that a dead or direct-current circuit opens too.</summary>
    private const double ChopAmps = 0.01;

    private readonly double _siemens = 1 / Math.Max(ohms, ContactOhms);
    private bool _isParting;

    /// <summary>Raised with true on closing, and with false on interrupting.</summary>
    public event Action<bool>? Switched;

    public bool IsClosed { get; internal set; } = closed;

    /// <summary>When the current was last interrupted.</summary>
    public double? OpenedAtS { get; private set; }

    /// <summary>When the switch last closed, unless it began closed.</summary>
    public double? ClosedAtS { get; private set; }

    public Signal Current { get; } = new();

    public void Close()
    {
        _isParting = false;
        if (!IsClosed)
        {
            IsClosed = true;
            ClosedAtS = Circuit.TimeS;
            Circuit.Restamp();
            Switched?.Invoke(true);
        }
    }

    public void Open() => _isParting = IsClosed;

    protected internal override void StampSteady(SteadyState steady) => steady.Add(port, IsClosed ? _siemens : 0);

    protected internal override void Start(SteadyState steady) => Current.Start(IsClosed ? _siemens * steady.Voltage(port) : 0);

    protected internal override void Stamp(NodalMatrix matrix) => matrix.Add(port, IsClosed ? _siemens : 0);

    protected internal override void Review()
    {
        if (!_isParting)
        {
            return;
        }

        // The step in which the current would reverse is solved again with the switch open, so nothing is chopped.
        double amps = _siemens * Circuit.Voltage(port);
        if (amps * Current.Value < 0 || Math.Abs(amps) < ChopAmps)
        {
            IsClosed = _isParting = false;
            OpenedAtS = Circuit.TimeS;
            Circuit.Restamp();
            Switched?.Invoke(false);
        }
    }

    protected internal override void EndStep() => Current.Value = IsClosed ? _siemens * Circuit.Voltage(port) : 0;
}
