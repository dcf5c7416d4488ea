using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Transformer;

/// <summary>
/// Tells inside from outside by what changes first. Iron takes time to saturate, in the transformer and in its CTs, so whatever
/// comes from outside changes the through current before it makes any differential current. A fault inside makes both at once.
/// </summary>
internal sealed class DisturbanceMonitor
{
    /// <summary>Through current above this is a fault outside.</summary>
    public const int ThroughFaultLevel = 2 * PerUnit.One;

    private const int ThroughChangeLevel = 3 * PerUnit.One / 4;

    // Where no load has shown what came first. A CT with remanence may saturate before the current reaches a fault's level.
    private const int BeyondLoad = 5 * PerUnit.One / 4;
    private const int LeastLoad = 4 * PerUnit.Percent;
    private const int LightLoad = 15 * PerUnit.Percent;
    private const int ConfirmSteps = 3;
    private const int LeastOnsetSteps = 6;
    private const int SecureSteps = 8 * Cycle.Steps;

    // After a disturbance the voltage may yet recover, and bring inrush with it.
    private const int SettlingSteps = 50 * Cycle.Steps;

    private readonly FrontEnd _front;
    private readonly WindingPair _changes = new();
    private readonly DifferentialCurrents _currents;
    private readonly RestrainedElement _restrained;

    private int _pickup;
    private int _activity;
    private int _imbalance;
    private int _waitSteps;
    private bool _hasHistory;
    private bool _wasLightlyLoaded;
    private int _onsetSteps;
    private int _activitySum;
    private int _imbalanceSum;
    private int _outsideSteps;
    private bool _beganOutside;
    private bool _beganInside;
    private int _operateSteps;
    private int _secondLobeSteps;
    private int _throughSteps;
    private int _secureSteps;

    public DisturbanceMonitor(FrontEnd front, DifferentialCurrents currents, RestrainedElement restrained)
    {
        _front = front;
        _currents = currents;
        _restrained = restrained;
    }

    /// <summary>Steady load has shown that the transformer is energised and that its flux has no offset.</summary>
    public bool IsArmed => _waitSteps == 0 && !_beganOutside && _pickup > 0;

    /// <summary>A light load may not show a leap of the voltage before the core saturates, so more is asked for then.</summary>
    public int Pickup => _wasLightlyLoaded ? 5 * _pickup / 2 : _pickup;

    /// <summary>The incremental element: a large differential current that nothing outside came before.</summary>
    public bool SeesInternalFault =>
        (_operateSteps >= ConfirmSteps && _onsetSteps >= LeastOnsetSteps) || _secondLobeSteps >= ConfirmSteps;

    /// <summary>There is a fault outside, or was lately, so a CT may be saturated.</summary>
    public bool IsSecure => _secureSteps > 0;

    /// <summary>The fault outside was still flowing two cycles ago.</summary>
    public bool IsFaultOutside => _secureSteps > SecureSteps - (2 * Cycle.Steps);

    public int LargestChange { get; private set; }

    public int Through { get; private set; }

    private bool LooksInside => IsArmed && _imbalanceSum > (_activitySum >> 1) + (_activitySum >> 4);

    public void Configure(int[] parameters)
    {
        _pickup = parameters[TransformerParameter.Incremental];
        _changes.Configure(parameters);
        _hasHistory = false;
        _wasLightlyLoaded = false;
        _secureSteps = 0;
        Forget();
    }

    public void Forget()
    {
        _activity = 0;
        _imbalance = 0;
        _throughSteps = 0;
        _beganInside = false;
        _secondLobeSteps = 0;
        LargestChange = 0;
        Through = 0;
        Disarm();
    }

    public void HoldSecure() => _secureSteps = SecureSteps;

    /// <summary><paramref name="differentialPeak"/> is the largest of the last cycle or so.</summary>
    public void Step(int differentialPeak)
    {
        WindingPair samples = _currents.Samples;
        int twiceThrough = 0;
        int largest = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            int differential = FixedMath.Abs(samples.Differential(phase));
            largest = FixedMath.Max(largest, differential);
            twiceThrough = FixedMath.Max(twiceThrough, samples.Total(phase) - differential);
        }

        Through = twiceThrough >> 1;

        // Zero-sequence current with no differential beside it is an earth fault outside, fed by the transformer's neutral.
        int zero = FixedMath.Abs(samples.ZeroDifferential);
        bool cameFirst = IsSecure || _restrained.EventSteps == 0;

        // Two sources that feed a fault inside have offsets of their own, so for moments one's current runs against the other's.
        bool isFedInside = !cameFirst && _restrained.EventSteps < 2 * Cycle.Steps && 2 * Through < differentialPeak;
        bool heavy = (Through > ThroughFaultLevel && !isFedInside)
            || (cameFirst && zero > ThroughChangeLevel && zero > 4 * largest);

        // Once differential current has flowed for a while, what came first is long settled, and the wavelet needs the time.
        if (_restrained.EventSteps > InrushDiscriminator.OnsetSteps)
        {
            WatchSecondLobe(largest);
            _hasHistory = true;
            LargestChange = 0;
            Disarm();
        }
        else
        {
            int throughChange = MeasureChanges();
            FollowOnset();
            _beganInside = LooksInside;
            _secondLobeSteps = 0;
            heavy |= throughChange > (_beganOutside ? ThroughChangeLevel : BeyondLoad) && (_beganOutside || cameFirst);
        }

        _throughSteps = heavy ? FixedMath.Min(_throughSteps + 1, ConfirmSteps) : 0;
        _secureSteps = _throughSteps == ConfirmSteps ? SecureSteps : FixedMath.Max(_secureSteps - 1, 0);
    }

    // A fault that begins just before a voltage zero has a first lobe too small to act on. Its second is fully offset.
    private void WatchSecondLobe(int differential)
    {
        _beganInside &= _restrained.EventSteps < Cycle.Steps - Cycle.QuarterSteps;
        _secondLobeSteps = _beganInside && differential > 3 * Pickup ? _secondLobeSteps + 1 : 0;
    }

    // Each sample less the one a cycle before. Returns the largest change of through current.
    private int MeasureChanges()
    {
        _changes.High.Refer(_front.Change(Channel.Ia), _front.Change(Channel.Ib), _front.Change(Channel.Ic));
        _changes.Low.Refer(_front.Change(Channel.Ia2), _front.Change(Channel.Ib2), _front.Change(Channel.Ic2));
        int activity = _changes.ZeroTotal;
        int imbalance = 0;
        int largestChange = 0;
        int twiceThroughChange = 0;
        for (int phase = 0; phase < 3; phase++)
        {
            int change = FixedMath.Abs(_changes.Differential(phase));
            int total = _changes.Total(phase);
            activity += total;
            imbalance += change;
            largestChange = FixedMath.Max(largestChange, change);
            twiceThroughChange = FixedMath.Max(twiceThroughChange, total - change);
        }

        _activity = (_activity + activity) >> 1;
        _imbalance = (_imbalance + imbalance) >> 1;
        LargestChange = largestChange;
        return FixedMath.Max(twiceThroughChange >> 1, _changes.ZeroTotal - largestChange);
    }

    private void FollowOnset()
    {
        int load = _currents.LeastLowSide;
        int noiseLevel = 9 * _currents.Noise;
        bool disturbed = _activity > FixedMath.Max(load / 5, noiseLevel);
        if (_onsetSteps > 0 || (disturbed && _waitSteps == 0))
        {
            JudgeOnset(disturbed);
        }
        else if (disturbed || load < FixedMath.Max(LeastLoad, 2 * noiseLevel) || _restrained.EventSteps > 0 || IsSecure)
        {
            _hasHistory |= _restrained.EventSteps > 0 || IsSecure || load < LeastLoad;
            Disarm();
        }
        else
        {
            _waitSteps = FixedMath.Max(_waitSteps - 1, 0);
            _hasHistory |= _waitSteps == 0;
            _wasLightlyLoaded = load < LightLoad;
        }
    }

    private void JudgeOnset(bool disturbed)
    {
        _onsetSteps++;
        _activitySum += _activity;
        _imbalanceSum += _imbalance;
        _outsideSteps = disturbed && 3 * _imbalance < _activity ? _outsideSteps + 1 : 0;
        _beganOutside |= _outsideSteps >= ConfirmSteps;
        _operateSteps = LooksInside && LargestChange > Pickup ? _operateSteps + 1 : 0;
        if (_onsetSteps > Cycle.HalfSteps)
        {
            Disarm();
        }
    }

    // At power-up on a loaded transformer there is no disturbance to wait out.
    private void Disarm()
    {
        _waitSteps = _hasHistory ? SettlingSteps : Cycle.QuarterSteps;
        _onsetSteps = 0;
        _activitySum = 0;
        _imbalanceSum = 0;
        _outsideSteps = 0;
        _operateSteps = 0;
        _beganOutside = false;
    }
}
