#if NANOFRAMEWORK_1_0
using nanoFramework.TestFramework;
#endif

namespace Relay.Device.Tests.OnDevice;

/// <summary>Checks on text, which the two test frameworks spell differently.</summary>
internal static class Expect
{
    public static void Says(string part, string answer) =>
        Assert.IsTrue(answer.Contains(part), "No '" + part + "' in: " + answer);

    public static void Omits(string part, string answer) => Assert.IsFalse(answer.Contains(part), "'" + part + "' in: " + answer);
}
