namespace Relay.Core.Reclose;

/// <summary>What ends the dead time.</summary>
public enum RecloseMode
{
    Off = 0,
    Fixed = 1,
    Adaptive = 2,
}
