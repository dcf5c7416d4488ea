using Relay.Core;
using Relay.Core.Line;

namespace Relay.Settings.Line;

/// <summary>The settings for the other circuit of a double-circuit line.</summary>
public static class ParallelSettings
{
    public static readonly Setting Input = Setting.Switch(
        "line.parallel_input", false, "Whether the residual input carries the parallel circuit's residual current.");

    public static readonly Setting RangeAmps = Setting.Derived(
        "line.parallel_range_a", "A", 1, 1_000_000, "20 x system.current_a",
        "The parallel circuit's residual current that drives that input to full scale.");

    public static readonly Setting R0MutualOhm = Setting.Derived(
        "line.r0m_ohm", "ohm", 0, 10_000, "line.r0_ohm less line.r1_ohm",
        "Zero-sequence mutual resistance between the two circuits, for the whole line.");

    public static readonly Setting X0MutualOhm = Setting.Number(
        "line.x0m_ohm", "ohm", 0, 10_000, 0, "Zero-sequence mutual reactance, likewise. The parallel input needs it.");

    private const double LargestRangePu = 58;

    internal static Setting[] All => new Setting[] { Input, RangeAmps, R0MutualOhm, X0MutualOhm };

    internal static void Compile(Configuration configuration)
    {
        SettingValues values = configuration.Values;
        if (!values.IsOn(Input))
        {
            return;
        }

        double ratedAmps = values.Get(SystemSettings.CurrentAmps);
        double rangePu = configuration.Derive(RangeAmps, 20 * ratedAmps) / ratedAmps;
        double r0 = configuration.ValueOf(LineSettings.R0Ohm);
        double r0m = configuration.Derive(R0MutualOhm, Numbers.Max(r0 - configuration.ValueOf(LineSettings.R1Ohm), 0));
        double x0m = values.Get(X0MutualOhm);
        if (configuration.Parameters[LineParameter.IsLineKnown] == 0 || x0m == 0)
        {
            configuration.Refuse("line.parallel_input needs line.x0m_ohm, and the line's length or impedances.");
        }
        else if (x0m >= configuration.ValueOf(LineSettings.X0Ohm) || r0m > r0)
        {
            configuration.Refuse("line.x0m_ohm and line.r0m_ohm must be less than line.x0_ohm and line.r0_ohm.");
        }
        else if (rangePu < 4 || rangePu > LargestRangePu)
        {
            configuration.Refuse("line.parallel_range_a must be 4 to 58 times system.current_a.");
        }
        else
        {
            double basePeak = configuration.BasePeaks[Channel.Ia];
            double baseOhm = configuration.BasePeaks[Channel.Va] / basePeak;
            SystemSettings.ScaleChannel(configuration, Channel.In, basePeak, rangePu);
            configuration.Put(Parameter.ChannelsInUse, configuration.Parameters[Parameter.ChannelsInUse] | (1 << Channel.In));
            configuration.PutPerUnit(LineParameter.MutualResistance, r0m / 3 / baseOhm);
            configuration.PutPerUnit(LineParameter.MutualReactance, x0m / 3 / baseOhm);
        }
    }
}
