using Relay.Core.Feeder;
using Relay.Core.Line;
using Relay.Core.Measurement;
using Relay.Core.Reclose;
using Relay.Core.Transformer;
using Relay.Core.Tripping;

namespace Relay.Core;

/// <summary>
/// The whole protection. Frames of converter counts go in; outputs and events come out. It has no clock and no I/O.
/// </summary>
public sealed class RelayCore
{
    public const int MaxSamplesPerFrame = 24;

    /// <summary>
    /// Rises when a parameter, signal, input or output changes its meaning: the native image and the app are built apart.
    /// </summary>
    public const int LayoutVersion = 1;

    private readonly Journal _journal = new();
    private readonly RawSamples _raw = new();
    private readonly FrontEnd _front;
    private readonly InputGuard _guard;
    private readonly PoleMonitor _poles;
    private readonly TripLatch _trip;
    private readonly BreakerFailure _breakerFailure;
    private readonly LineScheme _line;
    private readonly RecloseScheme _reclose;
    private readonly FeederScheme _feeder;
    private readonly TransformerScheme _transformer;

    private Profile _profile;
    private int _samplesPerFrame;
    private bool _wasBlocked;

    public RelayCore()
    {
        _front = new FrontEnd(_raw, _journal);
        _guard = new InputGuard(_raw, _journal);
        _poles = new PoleMonitor(_front, _journal);
        _trip = new TripLatch(_front, _guard, _poles, _journal);
        _breakerFailure = new BreakerFailure(_front, _poles, _trip, _journal);
        _line = new LineScheme(_front, _poles, _trip, _journal);
        _reclose = new RecloseScheme(_raw, _front, _guard, _poles, _trip, _line, _journal);
        _feeder = new FeederScheme(_front, _poles, _trip, _journal);
        _transformer = new TransformerScheme(_raw, _front, _poles, _trip, _journal);
    }

    /// <summary>How many of <see cref="Events"/> the last frame raised.</summary>
    public int EventCount => _journal.EventCount;

    /// <summary>Words to read with <see cref="EventWord"/>.</summary>
    public int[] Events => _journal.Events;

    /// <summary>Indexed by <see cref="Signal"/>.</summary>
    public int[] Signals => _journal.Signals;

    /// <summary>Loads a block indexed by <see cref="Parameter"/>, and restarts as from power-up.</summary>
    public void Configure(int[] parameters)
    {
        _profile = (Profile)parameters[Parameter.Profile];
        _samplesPerFrame = parameters[Parameter.SamplesPerFrame];
        _wasBlocked = false;
        _journal.Restart();
        _raw.Configure(parameters);
        _front.Configure(parameters);
        _guard.Configure(parameters);
        _poles.Configure(parameters);
        _trip.Configure(parameters);
        _breakerFailure.Configure(parameters);
        _line.Configure(parameters);
        _reclose.Configure(parameters);
        _feeder.Configure(parameters);
        _transformer.Configure(parameters);
    }

    /// <summary>
    /// Runs one frame: for each sample, a count for each <see cref="Channel"/>. Returns bits of <see cref="Outputs"/>.
    /// </summary>
    public int Process(short[] counts, int inputs)
    {
        _journal.BeginFrame();
        if (_samplesPerFrame == 0)
        {
            return 0;
        }

        _guard.BeginFrame(inputs);
        for (int sample = 0; sample < _samplesPerFrame; sample++)
        {
            _raw.Push(counts, sample * Channel.Count);
            _guard.Inspect();
            if (_front.Advance())
            {
                Step(inputs);
            }
        }

        return DriveOutputs();
    }

    private void Step(int inputs)
    {
        if (_guard.IsBlind)
        {
            _front.Distrust();
        }

        _poles.Step(inputs);
        _trip.Step(inputs);
        switch (_profile)
        {
            case Profile.Line:
                _line.Step(_reclose.AllowsSinglePoleTrip);
                _reclose.Step(inputs);
                break;
            case Profile.Feeder:
                _feeder.Step(inputs);
                break;
            default:
                _transformer.Step(inputs);
                break;
        }

        _breakerFailure.Step();
    }

    private int DriveOutputs()
    {
        bool failed = _guard.HasFailed;
        bool isLine = _profile == Profile.Line;
        bool tripping = _trip.SealedIn != Phases.None;
        bool blocked = failed || tripping || _trip.IsLockedOut || (isLine && _reclose.BlocksReclose);
        if (blocked != _wasBlocked)
        {
            _wasBlocked = blocked;
            _journal.Raise(blocked ? EventKind.RecloseBlockOn : EventKind.RecloseBlockOff, Phases.All, Element.RecloseInterlock);
        }

        int outputs = _trip.SealedIn;
        outputs |= blocked ? Outputs.RecloseBlock : 0;
        outputs |= isLine && _reclose.Closes && !blocked && _front.IsReady ? Outputs.Close : 0;
        outputs |= !failed && _front.IsReady ? Outputs.Healthy : 0;
        outputs |= _breakerFailure.HasOperated ? Outputs.BackTrip : 0;
        return outputs;
    }
}
