using CsCheck;
using Relay.Core.Kernels;

namespace Relay.Core.Tests.Kernels;

[TestClass]
public sealed class LogarithmTests
{
    [TestMethod]
    public void MatchesFloatingPointInEveryOctave() =>
        Gen.Select(Gen.Int[1, int.MaxValue], Gen.Int[0, 30], (value, shift) => Math.Max(1, value >> shift))
            .ForEach(5000, value =>
                Assert.AreEqual(Math.Log(value), Logarithm.Natural(value) / 65536.0, 1e-4));
}
