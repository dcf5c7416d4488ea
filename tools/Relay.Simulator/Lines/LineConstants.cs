using MathNet.Numerics.LinearAlgebra;

namespace Relay.Simulator;

/// <summary>One sequence or mode of a line, per kilometre at the power frequency.</summary>
public readonly record struct PerKm(double Ohms, double Henries, double Farads);

/// <summary>The constants of a line of any number of conductors, split into modes by one real transformation.</summary>
public sealed record LineConstants
{
    public const double LightKmPerS = 299_792.458;

    /// <summary>From matrices per kilometre. Elastance is the inverse of the nodal capacitance matrix.</summary>
    public LineConstants(double[,] ohms, double[,] henries, double[,] elastance)
    {
        Matrix<double> resistance = CreateMatrix.DenseOfArray(ohms);
        Matrix<double> inductance = CreateMatrix.DenseOfArray(henries);
        Matrix<double> potential = CreateMatrix.DenseOfArray(elastance);

        // This makes inductance and capacitance diagonal. What resistance then couples the modes is small, and is dropped.
        Matrix<double> whitening = potential.Cholesky().Factor.Inverse();
        Matrix<double> vectors = (whitening * inductance * whitening.Transpose()).Evd(Symmetricity.Symmetric).EigenVectors;
        Modes = [.. (vectors.Transpose() * whitening).NormalizeRows(2).EnumerateRows().Select(row => (
            row.ToArray(), new PerKm(row * resistance * row, row * inductance * row, 1 / (row * potential * row))))];
    }

    /// <summary>
    /// The speed of the sharpest wave front, as a fraction of light's. Inductance beyond what that speed implies lies in the
    /// conductors and the earth, and gives the losses that rise with frequency.
    /// </summary>
    public double FrontVelocity { get; init; } = 0.998;

    internal (double[] Weights, PerKm Constants)[] Modes { get; }

    public static LineConstants Transposed(PerKm positive, PerKm zero) => new(
        PhaseMatrix.Balanced(positive.Ohms, zero.Ohms),
        PhaseMatrix.Balanced(positive.Henries, zero.Henries),
        PhaseMatrix.Balanced(1 / positive.Farads, 1 / zero.Farads));

    /// <summary>
    /// An untransposed flat line with B in the middle: the given sequence values, unbalanced as the tower dictates.
    /// </summary>
    public static LineConstants Flat(PerKm positive, PerKm zero, double spacingM, double heightM)
    {
        const double HenriesPerNeper = 2e-4;
        const double ElastancePerNeper = HenriesPerNeper * LightKmPerS * LightKmPerS;
        return new LineConstants(
            PhaseMatrix.Balanced(positive.Ohms, zero.Ohms),
            Unbalanced(positive.Henries, zero.Henries, apartM => -HenriesPerNeper * Math.Log(apartM)),
            Unbalanced(1 / positive.Farads, 1 / zero.Farads,
                apartM => ElastancePerNeper * Math.Log(double.Hypot(apartM, 2 * heightM) / apartM)));

        double[,] Unbalanced(double positiveValue, double zeroValue, Func<double, double> mutual)
        {
            double[,] balanced = PhaseMatrix.Balanced(positiveValue, zeroValue);
            double mean = ((2 * mutual(spacingM)) + mutual(2 * spacingM)) / 3;
            return PhaseMatrix.Of(3, (row, column) =>
                balanced[row, column] + (row == column ? 0 : mutual(Math.Abs(row - column) * spacingM) - mean));
        }
    }

    /// <summary>
    /// Two transposed circuits coupled in the zero sequence, whose currents flow together or oppose each other.
    /// </summary>
    public static LineConstants DoubleCircuit(PerKm positive, PerKm zeroTogether, PerKm zeroOpposed)
    {
        return new LineConstants(Coupled(mode => mode.Ohms), Coupled(mode => mode.Henries), Coupled(mode => 1 / mode.Farads));

        double[,] Coupled(Func<PerKm, double> value)
        {
            double[,] own = PhaseMatrix.Balanced(value(positive), (value(zeroTogether) + value(zeroOpposed)) / 2);
            double mutual = (value(zeroTogether) - value(zeroOpposed)) / 6;
            return PhaseMatrix.Of(6, (row, column) => row / 3 == column / 3 ? own[row % 3, column % 3] : mutual);
        }
    }
}
