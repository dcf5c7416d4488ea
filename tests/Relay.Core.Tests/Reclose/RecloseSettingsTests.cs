using Relay.Core.Reclose;
using Relay.Hal.Virtual;
using Relay.Settings;
using Relay.Settings.Reclose;

namespace Relay.Core.Tests.Reclose;

[TestClass]
public sealed class RecloseSettingsTests
{
    [TestMethod]
    public void AMaximumDeadTimeThatLeavesNoRoomToCloseIsRefused() => Assert.Contains(
        "reclose.dead_time_ms", Compile(Mode(RecloseMode.Fixed).Set(RecloseSettings.MaximumDeadTimeMs, 800)).Problem ?? "");

    [TestMethod]
    public void TheMaximumDeadTimeFollowsALongFixedOne()
    {
        Configuration configuration = Compile(Mode(RecloseMode.Fixed).Set(RecloseSettings.DeadTimeMs, 5000));
        Assert.IsNull(configuration.Problem);
        Assert.AreEqual(5_700_000, configuration.Parameters[RecloseParameter.MaximumDeadUs]);
    }

    [TestMethod]
    public void AdaptiveModeWithoutArcDetectionIsWarnedOf() => Assert.Contains(
        warning => warning.Contains("nothing recloses", StringComparison.Ordinal),
        Compile(Mode(RecloseMode.Adaptive).Set(RecloseSettings.ArcDetection, 0)).Warnings);

    private static SettingValues Mode(RecloseMode mode) => new SettingValues().Set(RecloseSettings.Mode, (int)mode);

    private static Configuration Compile(SettingValues values) =>
        SettingsCompiler.Compile(values, BoardDescription.Default.Converter);
}
