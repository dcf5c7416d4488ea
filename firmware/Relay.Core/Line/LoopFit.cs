using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// Least squares on one loop's equations: voltage = distance × drop + resistance × change of current. What is left over tells how
/// far to trust it. Terms lie within ±2^25, so the sums fit a long.
/// </summary>
internal sealed class LoopFit
{
    private const int Unknown = 100 * PerUnit.One;

    // A new loop's earlier equations are taken a few at a time, for the instruction budget.
    private const int MostAtOnce = 4;
    private const int LeastEquations = 4;

    private readonly LineEquations _equations;
    private readonly bool _isCrossed;

    private int _coupling;
    private int _first;
    private int _next;
    private long _voltageSquares;
    private long _dropSquares;
    private long _changeSquares;
    private long _voltageByDrop;
    private long _voltageByChange;
    private long _dropByChange;

    /// <summary><paramref name="isCrossed"/>: the fault lies between the two circuits of a double line.</summary>
    public LoopFit(LineEquations equations, bool isCrossed)
    {
        _equations = equations;
        _isCrossed = isCrossed;
    }

    public int FittedLoop { get; private set; }

    /// <summary>How many equations the results rest on; 0 while there are no results.</summary>
    public int Count { get; private set; }

    /// <summary>In lines, with the whole misfit blamed on the drop. Blamed on the voltage, it would read shorter.</summary>
    public int Distance { get; private set; }

    /// <summary>The fault's voltage over this end's share of its current, in line reactances.</summary>
    public int Resistance { get; private set; }

    /// <summary>By how many lines the distance would be out if the two currents were a radian apart.</summary>
    public int Sensitivity { get; private set; }

    /// <summary>The voltage that the fit leaves unexplained, in lines.</summary>
    public int Misfit { get; private set; }

    /// <summary>The misfit as a share of the voltage that the distance explains.</summary>
    public int MisfitShare { get; private set; }

    public void Restart() => Begin(Loop.None, 0, 0);

    /// <summary>
    /// Fits <paramref name="loop"/> from equation <paramref name="first"/> to the newest. <paramref name="coupling"/> is how many
    /// times the loop's drop holds the parallel circuit's term: the mutual drop for an earth loop, the cross drop for a pair.
    /// </summary>
    public void Follow(int loop, int coupling, int first)
    {
        if (loop != FittedLoop || coupling != _coupling || first != _first)
        {
            Begin(loop, coupling, first);
        }

        int end = FixedMath.Min(_equations.Count, _next + MostAtOnce);
        bool isCatchingUp = end - _next > 2;
        for (; _next < end; _next++)
        {
            Add(_next);
        }

        if (!isCatchingUp && _next - _first >= LeastEquations)
        {
            Solve();
        }
    }

    private void Begin(int loop, int coupling, int first)
    {
        FittedLoop = loop;
        _coupling = coupling;
        _first = first;
        _next = first;
        _voltageSquares = 0;
        _dropSquares = 0;
        _changeSquares = 0;
        _voltageByDrop = 0;
        _voltageByChange = 0;
        _dropByChange = 0;
        Count = 0;
    }

    private void Add(int equation)
    {
        int phase = Loop.IsEarth(FittedLoop) ? FittedLoop : FittedLoop - Loop.FirstPhasePair;
        int next = Phases.Next(phase);
        int voltage = _equations.Voltage(equation, phase);
        int drop = _equations.Drop(equation, phase);
        int change = _equations.Change(equation, phase);
        if (Loop.IsEarth(FittedLoop))
        {
            // Without its zero sequence, whose network is the least uniform; but another phase of the other circuit feeds that too.
            int others = _equations.Change(equation, next) + _equations.Change(equation, Phases.Previous(phase));
            drop += _coupling * _equations.MutualDrop(equation);
            change -= _isCrossed ? 0 : others >> 1;
        }
        else
        {
            voltage -= _equations.Voltage(equation, next);
            drop += (_coupling * _equations.CrossDrop(equation)) - _equations.Drop(equation, next);
            change -= _equations.Change(equation, next);
        }

        _voltageSquares += (long)voltage * voltage;
        _dropSquares += (long)drop * drop;
        _changeSquares += (long)change * change;
        _voltageByDrop += (long)voltage * drop;
        _voltageByChange += (long)voltage * change;
        _dropByChange += (long)drop * change;
    }

    private void Solve()
    {
        int shift = FixedMath.ExcessBits(_voltageSquares | _dropSquares | _changeSquares);
        int voltages = (int)(_voltageSquares >> shift);
        int drops = (int)(_dropSquares >> shift);
        int changes = (int)(_changeSquares >> shift);
        int voltageByChange = (int)(_voltageByChange >> shift);
        int dropByChange = (int)(_dropByChange >> shift);

        // The same sums with what lies along the change of current taken out, each times the sum of its squares.
        long voltagesAcross = ((long)voltages * changes) - ((long)voltageByChange * voltageByChange);
        long dropsAcross = ((long)drops * changes) - ((long)dropByChange * dropByChange);
        long productAcross = ((long)(int)(_voltageByDrop >> shift) * changes) - ((long)voltageByChange * dropByChange);
        Count = 0;
        if (dropsAcross <= (long)drops * changes / 8)
        {
            return;
        }

        Count = _next - _first;
        int shortest = Place(voltagesAcross, dropsAcross, productAcross);
        int explained = FixedMath.Saturate(((long)dropByChange * shortest) >> PerUnit.Shift, (1 << 30) - 1);
        Resistance = FixedMath.Quotient(voltageByChange - explained, changes);
        Sensitivity = FixedMath.Scale(FixedMath.Abs(Resistance), FixedMath.Root(FixedMath.Quotient(changes, drops)));
    }

    // Returns the distance with the whole misfit blamed on the voltage.
    private int Place(long voltageSquares, long dropSquares, long voltageByDrop)
    {
        int shift = FixedMath.ExcessBits(FixedMath.AbsLong(voltageSquares) | dropSquares | FixedMath.AbsLong(voltageByDrop));
        int drops = (int)(dropSquares >> shift);
        int product = (int)(voltageByDrop >> shift);
        long unexplained = ((long)(int)(voltageSquares >> shift) * drops) - ((long)product * product);
        int shortest = FixedMath.Quotient(product, drops);
        Misfit = FixedMath.Root(unexplained <= 0 ? 1 : FixedMath.Max(FixedMath.Fraction(unexplained, (long)drops * drops), 1));
        MisfitShare = shortest > 0 ? FixedMath.Quotient(Misfit, shortest) : Unknown;
        Distance = shortest > 0 ? shortest + FixedMath.Scale(Misfit, MisfitShare) : Unknown;
        return shortest;
    }
}
