using static Relay.Records.ChannelRole;

namespace Relay.Records.Tests;

[TestClass]
public sealed class ChannelMapperTests
{
    private static readonly ChannelRole[] Line = [Va, Vb, Vc, Ia, Ib, Ic];
    private static readonly ChannelRole[] Transformer = [Ia, Ib, Ic, Ia2, Ib2, Ic2];

    [TestMethod]
    [DataRow("IA|IB|IC")]
    [DataRow("IL1|IL2|IL3")]
    [DataRow("I1|I2|I3")]
    [DataRow("IR|IS|IT")]
    [DataRow("I_R|I_Y|I_B")]
    [DataRow("Feeder Red Ph|Feeder White Ph|Feeder Blue Ph")]
    [DataRow("Iа|Iв|Iс")]
    [DataRow("Ток фазы A|Ток фазы В|Ток фазы C")]
    [DataRow("A相电流|B相电流|C相电流")]
    [DataRow("F1-IA|F2-IB|F3-IC")]
    [DataRow("BUSA-LOADA|BUSB-LOADB|BUSC-LOADC")]
    [DataRow("Bay A IA|Bay A IB|Bay A IC")]
    [DataRow("Iabc:1|Iabc:2|Iabc:3")]
    [DataRow("Phase A current|current, phase B|IC")]
    public void PhasesAreFoundByNameInAnyOrder(string names)
    {
        string[] phases = names.Split('|');
        Record record = RecordOf([Channel(phases[2], 2), Channel(phases[0], 0), Channel(phases[1], 1)]);

        Assert.AreEqual("#2 #3 #1", Numbers(ChannelMapper.Map(record, null, Ia, Ib, Ic)));
    }

    [TestMethod]
    public void PhaseFieldsServeWhereNamesSayNothing() => Assert.AreEqual(
        "#2 #1 #3", Numbers(ChannelMapper.Map(
            RecordOf([Channel("CH1", 1, field: "B"), Channel("CH2", 0, field: "A"), Channel("CH3", 2, field: "C")]), null)));

    [TestMethod]
    public void TheFaultedCircuitGetsItsOwnVoltagesAndTheOtherIsNamed()
    {
        Record record = RecordOf([.. Set("North U*"), .. Set("South U*"), .. Set("North I*", 300), .. Set("South I*", 4000)]);

        ChannelMap map = ChannelMapper.Map(record, null, Line);
        Assert.AreEqual("#4 #5 #6 #10 #11 #12", Numbers(map));
        Assert.Contains("over North IA (#7 #8 #9)", map.Warnings[0]);
        Assert.AreEqual("#1 #2 #3 #7 #8 #9", Numbers(ChannelMapper.Map(record, "ib=north ib", Line)));
        Assert.AreEqual("#1 #2 #3 #7 #8 #9", Numbers(ChannelMapper.Map(record, "VA=#1", Line)));
    }

    [TestMethod]
    public void ALiveSetASumAndTheLocalEndArePreferred()
    {
        Assert.AreEqual("#4 #5 #6", Numbers(ChannelMapper.Map(RecordOf([.. Set("I*W", 2), .. Set("I*X", 900)]), null)));
        Assert.AreEqual(
            "#4 #5 #6", Numbers(ChannelMapper.Map(RecordOf([.. Set("Remote I*", 900), .. Set("Line I*", 200)]), null)));
        Assert.AreEqual("#7 #8 #9",
            Numbers(ChannelMapper.Map(RecordOf([.. Set("Q1 I*", 900), .. Set("Q2 I*", -700), .. Set("Q9 I*", 200)]), null)));
    }

    [TestMethod]
    [DataRow("LV I*", "HV I*", "#4 #5 #6 #1 #2 #3")]
    [DataRow("I* НН", "I* ВН", "#4 #5 #6 #1 #2 #3")]
    [DataRow("低压侧I*", "高压侧I*", "#4 #5 #6 #1 #2 #3")]
    [DataRow("I*", "I*2", "#1 #2 #3 #4 #5 #6")]
    [DataRow("I*1", "I*2", "#1 #2 #3 #4 #5 #6")]
    [DataRow("I*2", "I*1", "#4 #5 #6 #1 #2 #3")]
    public void WindingsGoByNameEvenIfOneIsDead(string first, string second, string numbers) =>
        Assert.AreEqual(numbers, Numbers(ChannelMapper.Map(RecordOf([.. Set(first, 0), .. Set(second)]), null, Transformer)));

    [TestMethod]
    [DataRow(500, "#1 #2 #3 #4")]
    [DataRow(-500, "#1 #2 #3 -#4")]
    [DataRow(0.1, "#1 #2 #3")]
    [DataRow(5000, "#1 #2 #3")]
    public void AResidualIsUsedOnlyIfItIsThatOfThePhases(double peak, string numbers) => Assert.AreEqual(
        numbers, Numbers(ChannelMapper.Map(
            RecordOf([Channel("IA", 0, 600), Channel("IB", 1), Channel("IC", 2), Channel("3I0", 0, peak)]), null)));

    [TestMethod]
    public void AMinusReversesAndAPlusAdds()
    {
        Record record = RecordOf([.. Set("I*W", 100), .. Set("I*X", 30)]);

        ChannelMap map = ChannelMapper.Map(record, "ia=-IAW, ib=#2+-#5, ic=ICW + ICX", Ia, Ib, Ic);

        Assert.AreEqual(
            (-100, -35, -65), (Math.Round(map[Ia]!.Values[0]), Math.Round(map[Ib]!.Values[0]), Math.Round(map[Ic]!.Values[0])));
        Assert.AreEqual(100, record.Analog[0].Values[0]);
    }

    [TestMethod]
    [DataRow("vx=#1", "does not start with a role")]
    [DataRow("3=#1", "does not start with a role")]
    [DataRow("ia=#9", "no such channel. The channels are #1 IA")]
    [DataRow("ia=#1,ia=#2", "ia is given twice")]
    [DataRow("ia=IA", "fits channels #1, #4")]
    [DataRow("ia=#2", "cannot tell which channels are ib ic")]
    [DataRow("ia=#1+#4", "cannot tell which channels are ib ic")]
    public void ABadMapIsRefusedWithTheMend(string map, string message) =>
        Refusal.Of(() => ChannelMapper.Map(RecordOf([.. Set("I*"), .. Set("I*")]), map, Ia, Ib, Ic), message);

    [TestMethod]
    public void WhatCannotBeToldApartIsRefused()
    {
        Record numbered = RecordOf([.. Enumerable.Range(1, 6).Select(i => Channel($"CH{i}", i))]);
        Refusal.Of(() => ChannelMapper.Map(numbered, null, Ia, Ib, Ic), "cannot tell", "--map ia=#N,ib=#N,ic=#N", "#6 CH6");

        Record lineToLine = RecordOf([Channel("UAB", 0), Channel("UBC", 1), Channel("UCA", 2), .. Set("I*")]);
        Refusal.Of(() => ChannelMapper.Map(lineToLine, null, Line), "va vb vc");
    }

    private static string Numbers(ChannelMap map) => string.Join(' ', map.Choices.Select(choice => choice.Number));

    private static IEnumerable<AnalogChannel> Set(string pattern, double peak = 100) =>
        "ABC".Select((letter, phase) => Channel(pattern.Replace('*', letter), phase, peak));

    private static AnalogChannel Channel(string name, int phase, double peak = 100, string field = "") => new()
    {
        Name = name,
        Phase = field,
        Quantity = name.Split(' ')[^1].StartsWith('U') ? Quantity.Voltage : Quantity.Current,
        Values =
            [.. Enumerable.Range(0, 100).Select(i => (float)(peak * Math.Cos((i * Math.PI / 10) - (phase * 2 * Math.PI / 3))))],
    };

    private static Record RecordOf(AnalogChannel[] channels) =>
        new() { Source = "test", TimesS = [.. Enumerable.Range(0, 100).Select(i => i / 1000.0)], Analog = channels };
}
