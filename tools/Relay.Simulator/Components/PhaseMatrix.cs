namespace Relay.Simulator;

/// <summary>Builds the matrices of coupled conductors.</summary>
public static class PhaseMatrix
{
    /// <summary>The three-phase matrix with the given positive- and zero-sequence values.</summary>
    public static double[,] Balanced(double positive, double zero) =>
        Of(3, (row, column) => ((zero - positive) / 3) + (row == column ? positive : 0));

    public static double[,] Of(int size, Func<int, int, double> entry)
    {
        double[,] matrix = new double[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }
}
