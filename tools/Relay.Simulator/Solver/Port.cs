namespace Relay.Simulator;

/// <summary>
/// Where a component connects: a weighted sum of node voltages. A node is a port to earth, <c>a - b</c> lies between two
/// nodes with current positive from a to b, and <c>(a - b) - ratio * (c - d)</c> couples two windings through an ideal
/// transformer. The port's current reaches each node with the same weight, so power is conserved.
/// </summary>
public sealed class Port
{
    private Port((int Node, double Weight)[] terms) => Terms = terms;

    public static Port Earth { get; } = new([]);

    internal (int Node, double Weight)[] Terms { get; }

    public static Port operator +(Port left, Port right) => new([.. left.Terms, .. right.Terms]);

    public static Port operator -(Port left, Port right) => left + (-1 * right);

    public static Port operator *(double ratio, Port port) =>
        new(Array.ConvertAll(port.Terms, term => (term.Node, ratio * term.Weight)));

    /// <summary>The ports between two buses, conductor by conductor.</summary>
    public static Port[] Between(IReadOnlyList<Port> from, IReadOnlyList<Port> to) => [.. from.Zip(to, (a, b) => a - b)];

    internal static Port OfNode(int node) => new([(node, 1)]);

    internal double Read(double[] nodeValues)
    {
        double sum = 0;
        foreach ((int node, double weight) in Terms)
        {
            sum += weight * nodeValues[node];
        }

        return sum;
    }

    internal void Add(double[] nodeValues, double value)
    {
        foreach ((int node, double weight) in Terms)
        {
            nodeValues[node] += weight * value;
        }
    }
}
