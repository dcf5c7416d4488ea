using Relay.Core.Kernels;

namespace Relay.Core.Line;

/// <summary>The line as a resistance and an inductance. Drops are held to ±128 pu (2^23), far beyond any that a real line can carry.</summary>
internal sealed class LineModel
{
    private const int LargestDrop = 128 * PerUnit.One;

    private int _earthResistance;
    private int _earthReactance;

    public bool IsKnown { get; private set; }

    public int Resistance { get; private set; }

    public int Reactance { get; private set; }

    public int TravelAngle { get; private set; }

    public void Configure(int[] parameters)
    {
        IsKnown = parameters[LineParameter.IsLineKnown] != 0;
        Resistance = parameters[LineParameter.Resistance];
        Reactance = parameters[LineParameter.Reactance];
        TravelAngle = parameters[LineParameter.TravelAngle];
        _earthResistance = parameters[LineParameter.EarthResistance];
        _earthReactance = parameters[LineParameter.EarthReactance];
    }

    /// <summary>The part of every phase's drop that the residual current makes, in Q32. A slope is per radian.</summary>
    public long EarthDrop(int residual, int slope) => ((long)residual * _earthResistance) + ((long)slope * _earthReactance);

    /// <summary>A phase's voltage drop along the whole line.</summary>
    public int Drop(int current, int slope, long earthDrop) =>
        FixedMath.Saturate((((long)current * Resistance) + ((long)slope * Reactance) + earthDrop) >> PerUnit.Shift, LargestDrop);
}
