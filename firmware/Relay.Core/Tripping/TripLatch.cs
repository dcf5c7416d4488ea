using Relay.Core.Kernels;
using Relay.Core.Measurement;

namespace Relay.Core.Tripping;

/// <summary>
/// The only way to the trip contacts. A trip seals in for a minimum time, until its pole's current is gone and nothing asks for it.
/// </summary>
internal sealed class TripLatch
{
    private readonly FrontEnd _front;
    private readonly InputGuard _guard;
    private readonly PoleMonitor _poles;
    private readonly Journal _journal;

    private int _minimumUs;
    private bool _isAsked;

    public TripLatch(FrontEnd front, InputGuard guard, PoleMonitor poles, Journal journal)
    {
        _front = front;
        _guard = guard;
        _poles = poles;
        _journal = journal;
    }

    /// <summary>The phases whose trip contacts are closed.</summary>
    public int SealedIn { get; private set; }

    /// <summary>The element behind the latest trip.</summary>
    public int LastElement { get; private set; }

    public int SinceTripUs { get; private set; }

    /// <summary>Lockout (86): nothing may close the breaker until the operator resets it.</summary>
    public bool IsLockedOut { get; private set; }

    public void Configure(int[] parameters)
    {
        _minimumUs = parameters[Parameter.MinimumTripUs];
        SealedIn = Phases.None;
        LastElement = 0;
        SinceTripUs = FixedMath.LongAgoUs;
        IsLockedOut = false;
        _isAsked = false;
    }

    public void Step(int inputs)
    {
        bool wasAsked = _isAsked;
        _isAsked = false;
        SinceTripUs = FixedMath.Elapse(SinceTripUs, _front.StepUs);
        if (SealedIn == Phases.None)
        {
            IsLockedOut &= (inputs & Inputs.Reset) == 0;
            return;
        }

        if (SinceTripUs < _minimumUs || wasAsked)
        {
            return;
        }

        // The contacts cannot break the trip coil's current, so they open together, and after a failure only on the operator's word.
        bool cleared = _front.IsReady && (SealedIn & ~_poles.WithoutCurrent) == Phases.None;
        if (cleared || (_guard.HasFailed && (inputs & Inputs.Reset) != 0))
        {
            SealedIn = Phases.None;
        }
    }

    /// <summary>Asks for a trip. Returns false where the inputs cannot be trusted; a scheme asks again in the next step.</summary>
    public bool Trip(int phases, int element)
    {
        _isAsked = !_guard.HasFailed;
        if (!_front.IsReady || _guard.HasFailed || _guard.IsInDoubt)
        {
            return false;
        }

        int added = phases & ~SealedIn;
        if (added != Phases.None)
        {
            SealedIn |= added;
            LastElement = element;
            SinceTripUs = 0;
            _journal.Raise(EventKind.Trip, SealedIn, element);
        }

        return true;
    }

    public void LockOut(int phases, int element)
    {
        if (!IsLockedOut)
        {
            IsLockedOut = true;
            _journal.Raise(EventKind.Lockout, phases, element);
        }
    }
}
