using Relay.Core.Transformer;
using Relay.Hal.Virtual;
using Relay.Settings;

namespace Relay.Core.Tests.Transformer;

[TestClass]
public sealed class TransformerSettingsTests
{
    [TestMethod]
    [DataRow("Dyn11", 11, 0)]
    [DataRow("ynd1", 1, 0)]
    [DataRow("Yy10", 10, 1)]
    [DataRow("YNa0", 0, 1)]
    [DataRow("Yzn5", 5, 0)]
    [DataRow("Dzn0", 0, 0)]
    public void AVectorGroupGivesItsClock(string group, int clock, int isStarStar)
    {
        Configuration configuration = Compile($"{TestBay.Nameplate} vector_group={group}");
        Assert.AreEqual(clock, configuration.Parameters[TransformerParameter.Clock]);
        Assert.AreEqual(isStarStar, configuration.Parameters[TransformerParameter.IsStarStar]);
        Assert.IsEmpty(configuration.Warnings);
    }

    [TestMethod]
    [DataRow("Dyn0")]
    [DataRow("YNyn1")]
    [DataRow("Dyn13")]
    public void AGroupThatCannotBeBuiltIsRefused(string group) =>
        Assert.Contains("Dyn11", new SettingValues().TrySet("transformer.vector_group", group) ?? "");

    [TestMethod]
    [DataRow("lv_kv=400", "transformer.lv_kv is above")]
    [DataRow("system.current_a=5", "system.current_a is 5 A")]
    [DataRow("lv_ct_a=90000", "transformer.lv_ct_a is 90000 A")]
    public void SettingsThatCannotGoTogetherAreRefused(string change, string problem) =>
        Assert.Contains(problem, Compile($"{TestBay.Nameplate} {change}").Problem ?? "");

    [TestMethod]
    [DataRow("mva=100 hv_kv=220 lv_kv=110", "Set transformer.vector_group.")]
    [DataRow("hv_kv=220 lv_kv=110 vector_group=Dyn1", "(87U) are off")]
    [DataRow("mva=100 ratio=2 vector_group=Dyn1", "transformer.mva is not used")]
    public void WhatIsMissingIsNamed(string settings, string warning) =>
        Assert.Contains(warning, string.Join(' ', Compile(settings).Warnings));

    private static Configuration Compile(string settings) =>
        SettingsCompiler.Compile(TestBay.Settings(settings), BoardDescription.Default.Converter);
}
