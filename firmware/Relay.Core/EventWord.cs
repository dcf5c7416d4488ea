namespace Relay.Core;

/// <summary>An event in one integer: its kind in bits 0-7, its phases in 8-15 and its element in 16-23.</summary>
public static class EventWord
{
    public static int Pack(EventKind kind, int phases, int element) => (int)kind | (phases << 8) | (element << 16);

    public static EventKind KindOf(int word) => (EventKind)(word & 0xFF);

    public static int PhasesOf(int word) => (word >> 8) & 0xFF;

    public static int ElementOf(int word) => (word >> 16) & 0xFF;
}
