using Relay.Bench.Transformer;
using Relay.Hal.Virtual;

namespace Relay.Bench.Tests.Transformer;

/// <summary>One case of each kind that a sweep draws only once in thousands.</summary>
[TestClass]
public sealed class HardCaseTests
{
    [TestMethod]
    [DataRow("transformer-energise residual_a=0.01 residual_b=-0.8 residual_c=0.79 scatter_ms=2.701 angle_deg=225 "
        + "vector_group=YNd11 source_pu=0.1275 x_over_r=27 load_pu=0.3584 power_factor=0.97 tap=-5 knee_pu=1.185 "
        + "air_core_pu=0.1876 hv_ct_pu=11.81 lv_ct_pu=5.551 ct_remanence=0.72 breakers=off seed=8234")]
    [DataRow("transformer-energise residual_a=0.8 residual_b=0 residual_c=-0.8 scatter_ms=3.597 angle_deg=70 "
        + "vector_group=YNd1 frequency_hz=60 source_pu=0.04907 x_over_r=23 load_pu=0.6834 power_factor=0.75 tap=10 "
        + "knee_pu=1.248 air_core_pu=0.2143 hv_ct_pu=12.62 lv_ct_pu=6.201 ct_remanence=0.05 breakers=off seed=1774")]
    [DataRow("transformer-overexcite voltage_pu=1.463 ramp_ms=0 angle_deg=230 vector_group=YNd5 frequency_hz=60 "
        + "source_pu=0.1957 x_over_r=22 load_pu=0 tap=5 knee_pu=1.156 air_core_pu=0.3134 breakers=off run_ms=600 "
        + "seed=3606")]
    [DataRow("transformer-overexcite voltage_pu=1.417 ramp_ms=0 jump_deg=-36 angle_deg=224 vector_group=YNd11 "
        + "source_pu=0.1104 x_over_r=11 load_pu=0.08755 power_factor=0.76 tap=10 knee_pu=1.167 air_core_pu=0.321 "
        + "breakers=off run_ms=600 seed=1792")]
    [DataRow("transformer-energise residual_a=0.8 residual_b=0 residual_c=-0.8 angle_deg=329 vector_group=Dyn5 "
        + "frequency_hz=60 source_pu=0.05035 x_over_r=40 load_pu=0 power_factor=0.79 tap=10 knee_pu=1.102 "
        + "air_core_pu=0.2564 hv_ct_pu=4.229 lv_ct_pu=8.801 ct_remanence=0.56 breakers=off seed=8118")]
    [DataRow("transformer-energise residual_a=-0.19 residual_b=0.8 residual_c=-0.61 scatter_ms=3.17 angle_deg=43 "
        + "vector_group=YNd5 source_pu=0.04783 x_over_r=22 load_pu=0 power_factor=0.96 tap=10 knee_pu=1.249 "
        + "air_core_pu=0.1954 hv_ct_pu=4.91 lv_ct_pu=12.6 ct_remanence=0.15 breakers=off seed=5780")]
    [DataRow("transformer-through bus=hv fault=CA ohm=0.01085 clear_ms=128 angle_deg=206 vector_group=YNd1 "
        + "source_pu=0.0741 x_over_r=22 load_pu=0 power_factor=0.81 tap=-9 knee_pu=1.158 air_core_pu=0.1829 "
        + "hv_ct_pu=8.878 lv_ct_pu=21.74 ct_remanence=0.29 breakers=off run_ms=428 seed=5231")]
    [DataRow("transformer-through fault=CAG ohm=0.03914 clear_ms=204 angle_deg=197 vector_group=YNyn6 offset_hz=1.1 "
        + "source_pu=0.04343 x_over_r=11 load_pu=0 power_factor=0.97 tap=-10 knee_pu=1.208 air_core_pu=0.3978 "
        + "hv_ct_pu=13.4 lv_ct_pu=8.261 ct_remanence=0.77 breakers=off run_ms=504 seed=8090")]
    [DataRow("transformer-overexcite voltage_pu=1.494 ramp_ms=0 angle_deg=30 vector_group=Dyn5 source_pu=0.06497 "
        + "x_over_r=19 load_pu=0 power_factor=0.86 tap=-2 knee_pu=1.152 air_core_pu=0.3741 breakers=off run_ms=600 "
        + "seed=5381 board=esp32s3-onchip")]
    [DataRow("transformer-energise residual_a=0 residual_b=0.8 residual_c=-0.8 scatter_ms=1.641 angle_deg=74 "
        + "vector_group=YNd5 frequency_hz=60 source_pu=0.04235 x_over_r=6 load_pu=0 power_factor=0.92 tap=-10 knee_pu=1.223 "
        + "air_core_pu=0.2141 hv_ct_pu=5.149 lv_ct_pu=12.94 ct_remanence=-0.17 breakers=off seed=5396")]
    public void AHealthyTransformerNeverTrips(string words) => Assert.AreEqual("no trip", Run(words).Describe());

    [TestMethod]
    [DataRow("transformer-fault fault=CG ohm=0.01096 angle_deg=28 offset_hz=-1.3 source_pu=0.1838 x_over_r=13 "
        + "lv_source_pu=0.2929 load_pu=0.7868 power_factor=0.86 tap=-10 knee_pu=1.216 air_core_pu=0.3942 hv_ct_pu=17.64 "
        + "lv_ct_pu=21.27 ct_remanence=-0.67 breakers=off run_ms=200 seed=3296")]
    [DataRow("transformer-energise residual_a=-0.72 residual_b=0 residual_c=0.72 onto=lv ohm=0.02981 angle_deg=166 "
        + "vector_group=YNd5 frequency_hz=60 source_pu=0.1055 x_over_r=23 load_pu=0.6634 power_factor=0.89 tap=9 "
        + "knee_pu=1.228 air_core_pu=0.2256 lv_ct_pu=27.46 ct_remanence=0.44 breakers=off run_ms=200 seed=5758")]
    [DataRow("transformer-fault fault=CG ohm=4.12 angle_deg=70 frequency_hz=60 source_pu=0.09573 x_over_r=17 load_pu=0 "
        + "power_factor=0.8 tap=-10 knee_pu=1.235 air_core_pu=0.3758 hv_ct_pu=15.79 lv_ct_pu=32.83 ct_remanence=-0.37 "
        + "breakers=off run_ms=200 seed=4666")]
    [DataRow("transformer-energise residual_a=0.8 residual_b=-0.43 residual_c=-0.37 onto=lv ohm=4.803 angle_deg=293 "
        + "vector_group=Dyn5 source_pu=0.05066 x_over_r=13 load_pu=0 power_factor=0.93 tap=10 knee_pu=1.219 "
        + "air_core_pu=0.2706 breakers=off run_ms=200 seed=6127")]
    public void ATerminalFaultTripsInTime(string words) => Assert.IsInRange(0, 25, Run(words).TripMs);

    [TestMethod]
    public void AnOffsetTurnFaultIsNotTakenForLostLoad() => Assert.IsInRange(0, 100, Run(
        "transformer-fault place=turns ohm=0.01 turns=15 angle_deg=13 source_pu=0.1404 x_over_r=6 load_pu=0.8305 "
        + "power_factor=0.8 tap=10 knee_pu=1.198 air_core_pu=0.3614 breakers=off run_ms=200 seed=5410").TripMs);

    private static TransformerOutcome Run(string words)
    {
        const string BoardKey = "board=";
        ILookup<bool, string> byBoard = words.Split(' ').ToLookup(word => word.StartsWith(BoardKey, StringComparison.Ordinal));
        ScenarioCase options = ScenarioReader.Read(byBoard[false].First(), byBoard[false].Skip(1));
        RelayUnderTest relay = byBoard[true]
            .Aggregate(new RelayUnderTest(), (other, word) => other.OnBoard(word[BoardKey.Length..]));
        (TransformerRig rig, VirtualBoard board) = new Sweep(1).Simulate<TransformerRig>(options, relay);
        return new TransformerOutcome("", options, rig, board);
    }
}
