namespace Relay.Core.Feeder;

/// <summary>Places in the parameter block.</summary>
public static class FeederParameter
{
    /// <summary><see cref="Off"/>, <see cref="Alarm"/> or <see cref="Trip"/>.</summary>
    public const int Action = Parameter.FirstFeeder;

    /// <summary>The least new earth current that can be an arc, in per unit.</summary>
    public const int Pickup = Parameter.FirstFeeder + 1;

    public const int DelayUs = Parameter.FirstFeeder + 2;

    /// <summary>Each threshold as a per-unit multiple of its healthy level.</summary>
    public const int Margin = Parameter.FirstFeeder + 3;

    public const int Off = 0;
    public const int Alarm = 1;
    public const int Trip = 2;
}
