namespace Relay.Core;

/// <summary>Where a fault lies. Forward is into the protected line.</summary>
public static class Direction
{
    public const int Unknown = 0;
    public const int Forward = 1;
    public const int Reverse = -1;
}
