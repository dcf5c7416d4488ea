namespace Relay.Core;

/// <summary>What the relay protects. The numbers are stored, so they never change.</summary>
public enum Profile
{
    Line = 0,
    Feeder = 1,
    Transformer = 2,
}
