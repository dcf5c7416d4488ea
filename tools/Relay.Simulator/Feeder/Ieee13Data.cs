using System.Numerics;

namespace Relay.Simulator.Feeder;

/// <summary>What a load holds constant as its voltage changes. The number is the power of the voltage that it draws by.</summary>
internal enum LoadLaw
{
    Power = 0,
    Current = 1,
    Impedance = 2,
}

/// <summary>A load on one phase, or between two.</summary>
internal sealed record FeederLoad(string Node, string Phases, LoadLaw Law, double Kw, double Kvar);

/// <summary>
/// A stretch of line. Its ohms per mile are the upper triangle of the matrix, row by row, as resistance and reactance.
/// </summary>
internal sealed record FeederSection(string From, string To, double Feet, string Phases, double[] OhmsPerMile)
{
    public Complex Ohms(int row, int column)
    {
        (int first, int second) = (Math.Min(row, column), Math.Max(row, column));
        int place = 2 * ((first * Phases.Length) - (first * (first + 1) / 2) + second);
        return new Complex(OhmsPerMile[place], OhmsPerMile[place + 1]) * Feet / 5280;
    }
}

/// <summary>
/// The IEEE 13-node test feeder. The load along 632-671 is lumped at its middle, "670"; 634 is referred to 4.16 kV; 692 is 671.
/// The lines' capacitance, which draws under 0.1 A, is left out.
/// </summary>
internal static class Ieee13Data
{
    private static readonly double[] Config601 =
        [0.3465, 1.0179, 0.1560, 0.5017, 0.1580, 0.4236, 0.3375, 1.0478, 0.1535, 0.3849, 0.3414, 1.0348];

    private static readonly double[] Config602 =
        [0.7526, 1.1814, 0.1580, 0.4236, 0.1560, 0.5017, 0.7475, 1.1983, 0.1535, 0.3849, 0.7436, 1.2112];

    private static readonly double[] Config603 = [1.3294, 1.3471, 0.2066, 0.4591, 1.3238, 1.3569];
    private static readonly double[] Config604 = [1.3238, 1.3569, 0.2066, 0.4591, 1.3294, 1.3471];

    private static readonly double[] Config606 =
        [0.7982, 0.4463, 0.3192, 0.0328, 0.2849, -0.0143, 0.7891, 0.4041, 0.3192, 0.0328, 0.7982, 0.4463];

    // 1.1 + j2 % on 500 kVA, entered as a mile of line.
    private static readonly double[] Transformer = [0.3807, 0.6922, 0, 0, 0, 0, 0.3807, 0.6922, 0, 0, 0.3807, 0.6922];

    public static double[] RegulatorRatios { get; } = [1.0625, 1.05, 1.06875];

    /// <summary>1 + j8 % on 5 MVA.</summary>
    public static Complex SubstationOhms { get; } = new(0.03461, 0.2769);

    public static FeederSection[] Sections { get; } =
    [
        new("RG60", "632", 2000, "ABC", Config601),
        new("632", "633", 500, "ABC", Config602),
        new("633", "634", 5280, "ABC", Transformer),
        new("632", "645", 500, "BC", Config603),
        new("645", "646", 300, "BC", Config603),
        new("632", "670", 1000, "ABC", Config601),
        new("670", "671", 1000, "ABC", Config601),
        new("671", "680", 1000, "ABC", Config601),
        new("671", "684", 300, "AC", Config604),
        new("684", "611", 300, "C", [1.3292, 1.3475]),
        new("684", "652", 800, "A", [1.3425, 0.5124]),
        new("671", "675", 500, "ABC", Config606),
    ];

    public static FeederLoad[] Loads { get; } =
    [
        new("611", "C", LoadLaw.Current, 170, 80),
        new("634", "A", LoadLaw.Power, 160, 110),
        new("634", "B", LoadLaw.Power, 120, 90),
        new("634", "C", LoadLaw.Power, 120, 90),
        new("645", "B", LoadLaw.Power, 170, 125),
        new("646", "BC", LoadLaw.Impedance, 230, 132),
        new("652", "A", LoadLaw.Impedance, 128, 86),
        new(Ieee13Feeder.SwitchedLoad, "AB", LoadLaw.Power, 385, 220),
        new(Ieee13Feeder.SwitchedLoad, "BC", LoadLaw.Power, 385, 220),
        new(Ieee13Feeder.SwitchedLoad, "CA", LoadLaw.Power, 385, 220),
        new("675", "A", LoadLaw.Power, 485, 190),
        new("675", "B", LoadLaw.Power, 68, 60),
        new("675", "C", LoadLaw.Power, 290, 212),
        new("671", "CA", LoadLaw.Current, 170, 151),
        new("670", "A", LoadLaw.Power, 17, 10),
        new("670", "B", LoadLaw.Power, 66, 38),
        new("670", "C", LoadLaw.Power, 117, 68),
    ];
}
