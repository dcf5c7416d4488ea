namespace Relay.Simulator;

/// <summary>Capacitance among conductors and to earth, given as a nodal matrix (its mutual terms are negative).</summary>
public sealed class CoupledCapacitance(Port[] conductors, double[,] farads) : Component
{
    protected internal override void Attach()
    {
        for (int row = 0; row < conductors.Length; row++)
        {
            AddCapacitor(conductors[row], Enumerable.Range(0, conductors.Length).Sum(column => farads[row, column]));
            for (int column = 0; column < row; column++)
            {
                AddCapacitor(conductors[row] - conductors[column], -farads[row, column]);
            }
        }
    }

    private void AddCapacitor(Port port, double capacitance)
    {
        if (capacitance != 0)
        {
            Circuit.Add(new Branch(port, farads: capacitance));
        }
    }
}
