namespace Relay.Core.Feeder;

/// <summary>The two ways in which a high-impedance fault is found, as events name them.</summary>
public static class FeederElement
{
    public const int None = 0;

    /// <summary>An arc whose half cycles differ.</summary>
    public const int CrossEntropy = Element.FirstFeeder;

    /// <summary>An arc whose half cycles are alike, but which builds up.</summary>
    public const int BuildUp = Element.FirstFeeder + 1;
}
