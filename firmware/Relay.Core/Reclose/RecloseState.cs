namespace Relay.Core.Reclose;

/// <summary>Where the scheme stands in its one shot.</summary>
internal enum RecloseState
{
    Ready = 0,

    /// <summary>One pole is open after a fault.</summary>
    Dead = 1,

    /// <summary>The close contact is made.</summary>
    Closing = 2,

    /// <summary>A fault now means that the shot has failed.</summary>
    Reclaim = 3,

    /// <summary>The shot has failed: all poles are to be tripped and locked out.</summary>
    Failing = 4,

    /// <summary>The breaker is open on all poles, or locked out, until someone else closes it.</summary>
    Standby = 5,
}
