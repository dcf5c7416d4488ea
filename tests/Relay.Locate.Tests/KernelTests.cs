using CsCheck;
using Relay.Core.Wave;

namespace Relay.Locate.Tests;

/// <summary>The fixed-point kernels against floating point, and against what defines a Daubechies wavelet.</summary>
[TestClass]
public sealed class KernelTests
{
    private const int Impulse = 1 << 29;

    [TestMethod]
    public void ClarkeModesAreRightToOneCountUpToFullScale()
    {
        Gen<int> phase = Gen.OneOf(Gen.Int[-Clarke.FullScale, Clarke.FullScale], Gen.OneOf(-Clarke.FullScale, Clarke.FullScale));
        Gen.Select(phase, phase, phase).ForEach(
            2000,
            (a, b, c) =>
            {
                Assert.AreEqual(((2.0 * a) - b - c) / 3, Clarke.Alpha(a, b, c), 1);
                Assert.AreEqual((b - c) / Math.Sqrt(3), Clarke.Beta(b, c), 1);
                Assert.AreEqual((a + b + c) / 3.0, Clarke.Ground(a, b, c), 1);
            });
    }

    [TestMethod]
    public void TheDetailIsOrthonormalToItsEvenShifts()
    {
        double[] taps = Taps();
        for (int shift = 0; shift < taps.Length; shift += 2)
        {
            Assert.AreEqual(
                shift == 0 ? 1 : 0, taps.Skip(shift).Zip(taps, (one, other) => one * other).Sum(), 1e-8, $"shift {shift}");
        }
    }

    [TestMethod]
    public void TheDetailHasEightVanishingMomentsAndNoMore()
    {
        double Moment(int order) => Taps().Select((tap, age) => tap * Math.Pow((age - 7.5) / 7.5, order)).Sum();
        for (int order = 0; order < 8; order++)
        {
            Assert.AreEqual(0, Moment(order), 1e-8, $"order {order}");
        }

        Assert.IsGreaterThan(1e-4, Math.Abs(Moment(8)));
    }

    [TestMethod]
    public void TheWorstFullScaleInputDoesNotOverflow()
    {
        double[] taps = Taps();
        var detail = new Db8Detail();
        int last = Enumerable.Reverse(taps).Select(tap => detail.Next(Math.Sign(tap) * Impulse)).ToArray()[^1];
        Assert.AreEqual(taps.Sum(Math.Abs) * Impulse, last, Db8Detail.Length);
    }

    private static double[] Taps()
    {
        var detail = new Db8Detail();
        return [.. Enumerable.Range(0, Db8Detail.Length).Select(age => (double)detail.Next(age == 0 ? Impulse : 0) / Impulse)];
    }
}
