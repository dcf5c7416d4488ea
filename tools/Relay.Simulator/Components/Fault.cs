namespace Relay.Simulator;

/// <summary>
/// A resistive short circuit. In an earth fault each conductor has the resistance to earth; otherwise the resistance is what
/// lies between any two of the conductors.
/// </summary>
public sealed class Fault(IReadOnlyList<Port> conductors, bool earthed, double ohms) : Component
{
    private readonly Switch[] _paths = earthed
        ? [.. conductors.Select(conductor => new Switch(conductor, ohms: ohms))]
        : [.. conductors.SelectMany((first, index) => conductors.Skip(index + 1)
            .Select(second => new Switch(first - second, ohms: ohms * conductors.Count / 2)))];

    /// <summary>The voltage that drives the fault, by which its angle of inception is reckoned.</summary>
    public Port DrivingVoltage { get; } = conductors.Count == 2 && !earthed ? conductors[0] - conductors[1] : conductors[0];

    /// <summary>A fault named by its phases, with G for earth: <c>AG</c>, <c>BC</c>, <c>CAG</c>, <c>ABC</c>.</summary>
    public static Fault OfType(string type, Port[] bus, double ohms) =>
        new([.. type.TrimEnd('G').Select(phase => bus[phase - 'A'])], type.EndsWith('G'), ohms);

    public void Apply() => Array.ForEach(_paths, path => path.Close());

    /// <summary>Ends the fault at the next current zero of each path.</summary>
    public void Clear() => Array.ForEach(_paths, path => path.Open());

    protected internal override void Attach() => Array.ForEach(_paths, path => Circuit.Add(path));
}
