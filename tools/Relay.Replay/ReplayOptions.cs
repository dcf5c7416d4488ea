using Relay.Hal.Virtual;
using Relay.Settings;

namespace Relay.Replay;

public sealed record ReplayOptions
{
    /// <summary>The user's settings, the profile among them. They are not changed.</summary>
    public SettingValues Settings { get; init; } = new();

    /// <summary>As for <c>--map</c>.</summary>
    public string? Map { get; init; }

    public BoardDescription Board { get; init; } = BoardDescription.Default;

    public Func<ICoreEngine> CreateEngine { get; init; } = () => new ManagedEngine();

    /// <summary>Whether to keep every frame's signals, as a report needs.</summary>
    public bool KeepsTrace { get; init; }
}
