namespace Relay.Simulator;

/// <summary>Solves the nonlinear branches by Newton's method against the Thévenin equivalent of the linear network.</summary>
internal sealed class Compensation(NonlinearBranch[] branches, int nodeCount)
{
    private const int MostIterations = 50;
    private const int MostHalvings = 30;
    private const double Tolerance = 1e-8;

    private readonly double[][] _nodeVoltsPerAmp = [.. branches.Select(_ => new double[nodeCount])];
    private readonly double[,] _theveninOhms = new double[branches.Length, branches.Length];
    private readonly double[,] _jacobian = new double[branches.Length, branches.Length];
    private readonly double[] _openVolts = new double[branches.Length];
    private readonly double[] _volts = new double[branches.Length];
    private readonly double[] _amps = new double[branches.Length];
    private readonly double[] _siemens = new double[branches.Length];
    private readonly double[] _mismatch = new double[branches.Length];
    private readonly double[] _correction = new double[branches.Length];

    public void Prepare(NodalMatrix matrix)
    {
        for (int column = 0; column < branches.Length; column++)
        {
            double[] response = _nodeVoltsPerAmp[column];
            Array.Clear(response);
            branches[column].Port.Add(response, 1);
            matrix.Solve(response);
            for (int row = 0; row < branches.Length; row++)
            {
                _theveninOhms[row, column] = branches[row].Port.Read(response);
            }
        }
    }

    /// <summary>Corrects the linear network's node voltages for the currents of the nonlinear branches.</summary>
    public void Apply(double[] nodeVolts)
    {
        double scale = 1;
        for (int index = 0; index < branches.Length; index++)
        {
            _volts[index] = _openVolts[index] = branches[index].Port.Read(nodeVolts);
            scale += Math.Abs(_volts[index]);
        }

        double error = Mismatch();
        for (int iteration = 0; error > Tolerance * scale && iteration < MostIterations; iteration++)
        {
            FindCorrection();
            error = Descend(error);
        }

        for (int index = 0; index < branches.Length; index++)
        {
            double amps = _amps[index];
            double[] response = _nodeVoltsPerAmp[index];
            for (int node = 0; amps != 0 && node < response.Length; node++)
            {
                nodeVolts[node] -= amps * response[node];
            }
        }
    }

    /// <summary>Takes as much of the correction as lessens the error, since a full one can cycle about a sharp knee.</summary>
    private double Descend(double errorBefore)
    {
        double share = 1;
        Move(-share);
        double error = Mismatch();
        for (int halving = 0; error >= errorBefore && halving < MostHalvings; halving++)
        {
            share /= 2;
            Move(share);
            error = Mismatch();
        }

        return error;
    }

    private void Move(double share)
    {
        for (int index = 0; index < _volts.Length; index++)
        {
            _volts[index] += share * _correction[index];
        }
    }

    private double Mismatch()
    {
        for (int index = 0; index < branches.Length; index++)
        {
            (_amps[index], _siemens[index]) = branches[index].Evaluate(_volts[index]);
        }

        double total = 0;
        for (int row = 0; row < branches.Length; row++)
        {
            double mismatch = _volts[row] - _openVolts[row];
            for (int column = 0; column < branches.Length; column++)
            {
                mismatch += _theveninOhms[row, column] * _amps[column];
            }

            _mismatch[row] = mismatch;
            total += Math.Abs(mismatch);
        }

        return total;
    }

    /// <summary>Gaussian elimination of (1 + Z·G), whose pivots are at least 1 for a passive network.</summary>
    private void FindCorrection()
    {
        int size = branches.Length;
        for (int row = 0; row < size; row++)
        {
            _correction[row] = _mismatch[row];
            for (int column = 0; column < size; column++)
            {
                _jacobian[row, column] = (row == column ? 1 : 0) + (_theveninOhms[row, column] * _siemens[column]);
            }

            for (int pivot = 0; pivot < row; pivot++)
            {
                double multiplier = _jacobian[row, pivot] / _jacobian[pivot, pivot];
                _correction[row] -= multiplier * _correction[pivot];
                for (int column = pivot + 1; column < size; column++)
                {
                    _jacobian[row, column] -= multiplier * _jacobian[pivot, column];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                _correction[row] -= _jacobian[row, column] * _correction[column];
            }

            _correction[row] /= _jacobian[row, row];
        }
    }
}
