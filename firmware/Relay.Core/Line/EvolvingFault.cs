using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>
/// A fault that spreads to a healthy phase while one pole is being tripped. It is the same fault, so it is on this line,
/// and zone 2's reach will do without zone 2's delay.
/// </summary>
internal sealed class EvolvingFault
{
    private const int CountsToOperate = 3;

    private readonly MhoLoops _mho;

    private int _reach;
    private int _count;

    public EvolvingFault(MhoLoops mho)
    {
        _mho = mho;
    }

    public bool HasOperated => _count >= CountsToOperate;

    public void Configure(int[] parameters)
    {
        _reach = FixedMath.Min(parameters[LineParameter.Zone2Reach], PerUnit.One * 3 / 2);
        Restart();
    }

    public void Restart() => _count = 0;

    public void Measure(int trippedPhases)
    {
        bool seesFault = false;
        for (int loop = 0; loop < Loop.Count && Phases.IsSingle(trippedPhases); loop++)
        {
            seesFault |= (Loop.PhasesOf(loop) & trippedPhases) == 0 && _mho.Distance(loop) < _reach;
        }

        _count = seesFault ? FixedMath.Min(_count + 1, CountsToOperate) : 0;
    }
}
