namespace Relay.Simulator.Reclose;

/// <summary>A star-connected shunt reactor. Its neutral is earthed solidly, through a fourth reactor, or not at all.</summary>
/// <param name="bus">The three phases.</param>
/// <param name="phaseHenries">The inductance of each phase.</param>
/// <param name="neutralHenries">Zero is a solid earth, and infinity is none.</param>
public sealed class ShuntReactor(Port[] bus, double phaseHenries, double neutralHenries) : Component
{
    /// <summary>Assumed. The losses decide how long the open phase rings.</summary>
    private const double ReactanceOverResistance = 300;

    protected internal override void Attach()
    {
        Port neutral = neutralHenries == 0 ? Port.Earth : Circuit.AddNode();
        foreach (Port phase in bus)
        {
            AddCoil(phase - neutral, phaseHenries);
        }

        if (neutralHenries is > 0 and < double.PositiveInfinity)
        {
            AddCoil(neutral, neutralHenries);
        }
    }

    private void AddCoil(Port port, double henries) =>
        Circuit.Add(new Branch(port, Math.Tau * Circuit.FrequencyHz * henries / ReactanceOverResistance, henries));
}
