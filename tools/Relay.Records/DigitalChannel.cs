namespace Relay.Records;

/// <summary>One status channel, kept as the sample numbers at which it changes, because most never do.</summary>
public sealed record DigitalChannel(string Name, bool InitialState, IReadOnlyList<int> ChangeSamples);
