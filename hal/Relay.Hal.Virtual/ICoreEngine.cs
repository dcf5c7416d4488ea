namespace Relay.Hal.Virtual;

/// <summary>One running copy of the protection core: the C# itself, or the C generated from it.</summary>
public interface ICoreEngine : IDisposable
{
    /// <summary>The event words decided in the last frame.</summary>
    ReadOnlySpan<int> Events { get; }

    /// <summary>The core's internal signals after the last frame.</summary>
    ReadOnlySpan<int> Signals { get; }

    /// <summary>Loads a parameter block and restarts the core.</summary>
    void Configure(int[] parameters);

    /// <summary>Runs one frame of converter counts, and returns the output bits.</summary>
    int Process(short[] counts, int inputs);
}
