using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Directional earth fault (67N), definite time, for faults too resistive for a zone. The negative sequence gives the direction.
/// </summary>
internal sealed class DirectionalEarthFault
{
    private readonly LinePhasors _now;
    private readonly SequenceComponents _sequences;
    private readonly Journal _journal;
    private readonly DelayTimer _pickup = new();
    private readonly DelayTimer _delay = new();

    private int _pickupCurrent;

    public DirectionalEarthFault(LinePhasors now, SequenceComponents sequences, Journal journal)
    {
        _now = now;
        _sequences = sequences;
        _journal = journal;
    }

    public bool HasPickedUp => _pickup.IsOn;

    public bool HasOperated => _delay.IsOn;

    public void Configure(int[] parameters)
    {
        _pickupCurrent = parameters[LineParameter.EarthFaultPickup];
        _pickup.Configure(20_000, 20_000);
        _delay.Configure(FixedMath.Max(parameters[LineParameter.EarthFaultDelayUs] - 20_000, 0), 0);
    }

    public void Restart()
    {
        _pickup.Clear();
        _delay.Clear();
    }

    public void Measure(bool isBlocked, int elapsedUs)
    {
        // An untransposed line and unequal CTs make a residual in proportion to the load.
        int threshold = FixedMath.Max(_pickupCurrent, _sequences.PositiveCurrent / 8);
        int residual = FixedMath.Magnitude(_now.Currents.Real(Loop.Residual), _now.Currents.Imaginary(Loop.Residual));
        bool seesFault =
            _pickupCurrent != 0 && !isBlocked && residual > threshold && _sequences.NegativeDirection == Direction.Forward;
        _pickup.Run(seesFault, elapsedUs);
        _delay.Run(_pickup.IsOn && !isBlocked, elapsedUs);
        _journal.Show(LineSignal.ResidualCurrent, residual);
        _journal.Show(LineSignal.ResidualThreshold, threshold);
    }
}
