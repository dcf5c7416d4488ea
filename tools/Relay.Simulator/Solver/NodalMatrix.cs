namespace Relay.Simulator;

/// <summary>
/// The conductance matrix and its sparse L·D·Lᵀ factors. A passive network's matrix is positive definite, so no pivoting is
/// needed and the order of elimination is chosen once, to keep the factors small.
/// </summary>
public sealed class NodalMatrix
{
    /// <summary>From every node to earth, so that a part cut off by open switches still has a voltage.</summary>
    internal const double LeakageSiemens = 1e-10;

    private readonly int _size;
    private readonly double[] _entries;
    private readonly double[] _inversePivots;
    private readonly (int Node, double Multiplier)[] _factors;
    private readonly int[] _factorEnds;
    private int[]? _order;

    internal NodalMatrix(int size)
    {
        _size = size;
        _entries = new double[size * size];
        _inversePivots = new double[size];
        _factors = new (int, double)[size * size / 2];
        _factorEnds = new int[size + 1];
    }

    public void Add(Port port, double siemens) => Add(port, port, siemens);

    /// <summary>The current in one port for each volt across another. The caller adds the reverse term too.</summary>
    public void Add(Port current, Port voltage, double siemens)
    {
        foreach ((int row, double rowWeight) in current.Terms)
        {
            foreach ((int column, double columnWeight) in voltage.Terms)
            {
                _entries[(row * _size) + column] += rowWeight * columnWeight * siemens;
            }
        }
    }

    internal void Clear()
    {
        Array.Clear(_entries);
        for (int node = 0; node < _size; node++)
        {
            _entries[(node * _size) + node] = LeakageSiemens;
        }
    }

    internal void Factor()
    {
        _order ??= FewestNeighboursFirst();
        int count = 0;
        for (int rank = 0; rank < _size; rank++)
        {
            int pivot = _order[rank];
            Span<double> pivotRow = _entries.AsSpan(pivot * _size, _size);

            // Rounding can cancel the leakage of an island that is joined by closed switches.
            _inversePivots[rank] = 1 / Math.Max(pivotRow[pivot], LeakageSiemens);
            int first = count;
            foreach (int node in _order.AsSpan(rank + 1))
            {
                if (pivotRow[node] != 0)
                {
                    _factors[count++] = (node, pivotRow[node] * _inversePivots[rank]);
                }
            }

            _factorEnds[rank + 1] = count;
            foreach ((int row, double multiplier) in _factors.AsSpan(first..count))
            {
                foreach ((int column, _) in _factors.AsSpan(first..count))
                {
                    _entries[(row * _size) + column] -= multiplier * pivotRow[column];
                }
            }
        }
    }

    /// <summary>Turns the currents injected at the nodes into the nodes' voltages, in place.</summary>
    internal void Solve(double[] values)
    {
        int[] order = _order!;
        for (int rank = 0; rank < order.Length; rank++)
        {
            double value = values[order[rank]];
            foreach ((int node, double multiplier) in FactorsOf(rank))
            {
                values[node] -= multiplier * value;
            }
        }

        for (int rank = order.Length - 1; rank >= 0; rank--)
        {
            double value = values[order[rank]] * _inversePivots[rank];
            foreach ((int node, double multiplier) in FactorsOf(rank))
            {
                value -= multiplier * values[node];
            }

            values[order[rank]] = value;
        }
    }

    private ReadOnlySpan<(int Node, double Multiplier)> FactorsOf(int rank) =>
        new(_factors, _factorEnds[rank], _factorEnds[rank + 1] - _factorEnds[rank]);

    private int[] FewestNeighboursFirst()
    {
        var neighbours = Enumerable.Range(0, _size).ToDictionary(
            node => node,
            node => Enumerable.Range(0, _size).Where(other => _entries[(node * _size) + other] != 0).ToHashSet());
        int[] order = new int[_size];
        for (int rank = 0; rank < _size; rank++)
        {
            (int next, HashSet<int> joined) = neighbours.MinBy(pair => pair.Value.Count);
            order[rank] = next;
            neighbours.Remove(next);
            joined.Remove(next);
            foreach (int node in joined)
            {
                neighbours[node].UnionWith(joined);
                neighbours[node].Remove(next);
            }
        }

        return order;
    }
}
