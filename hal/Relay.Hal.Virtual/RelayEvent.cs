using Relay.Core;
using Relay.Settings;

namespace Relay.Hal.Virtual;

/// <summary>An event of the core, at the end of the frame in which it was decided.</summary>
public readonly record struct RelayEvent(double Ms, EventKind Kind, int Phases, int Element)
{
    public string KindName => EventNames.Kind(Kind);

    public string PhaseLetters => EventNames.PhaseLetters(Phases);

    public string ElementName => EventNames.ElementName(Element);

    public static RelayEvent FromWord(double ms, int word) =>
        new(ms, EventWord.KindOf(word), EventWord.PhasesOf(word), EventWord.ElementOf(word));
}
