using CsCheck;
using Relay.Core.Kernels;

namespace Relay.Core.Tests.Kernels;

[TestClass]
public sealed class FixedMathTests
{
    // Every order of magnitude is equally likely.
    private static readonly Gen<int> AnyInt =
        Gen.Select(Gen.Int[-(1 << 30), 1 << 30], Gen.Int[0, 28], (value, shift) => value >> shift);
    private static readonly Gen<long> AnyLong =
        Gen.Select(Gen.Long[-(1L << 62), 1L << 62], Gen.Int[0, 50], (value, shift) => value >> shift);

    [TestMethod]
    public void MagnitudeMatchesFloatingPoint() => Gen.Select(AnyInt, AnyInt).ForEach(
        20_000,
        drawn =>
        {
            var (real, imaginary) = drawn;
            Assert.AreEqual(
                double.Hypot(real, imaginary), FixedMath.Magnitude(real, imaginary), 1 + (0.003 * double.Hypot(real, imaginary)));
        });

    [TestMethod]
    public void SquareRootRoundsDown() => AnyLong.Select(value => Math.Abs(value / 2)).ForEach(
        20_000,
        value => Assert.IsTrue(FixedMath.SquareRoot(value) is var root && (long)root * root <= value
            && (root + 1L) * (root + 1L) > value));

    [TestMethod]
    public void RatioMatchesFloatingPointAndSaturates() => Gen.Select(AnyLong, AnyLong.Where(value => value != 0)).ForEach(
        20_000,
        drawn =>
        {
            var (dividend, divisor) = drawn;
            Assert.AreEqual(
                Math.Clamp((double)dividend / divisor, -1000, 1000),
                    (double)FixedMath.Ratio(dividend, divisor) / PerUnit.One, 0.002);
        });

    [TestMethod]
    public void QuotientMatchesFloatingPointAndSaturates() => Gen.Select(AnyInt, AnyInt.Where(value => value > 0)).ForEach(
        20_000,
        drawn => Assert.AreEqual(
            Math.Clamp((double)drawn.Item1 / drawn.Item2, -100, 100),
            (double)FixedMath.Quotient(drawn.Item1, drawn.Item2) / PerUnit.One, 0.0003));

    [TestMethod]
    public void FractionMatchesFloatingPointAndSaturates() => Gen.Select(AnyLong, AnyLong.Where(value => value > 1)).ForEach(
        20_000,
        drawn => Assert.AreEqual(
            Math.Clamp((double)(drawn.Item1 / 2) / (drawn.Item2 / 2), -100, 100),
            (double)FixedMath.Fraction(drawn.Item1 / 2, drawn.Item2 / 2) / PerUnit.One, 0.0003));

    [TestMethod]
    public void RootMatchesFloatingPoint()
    {
        for (int value = 0; value <= 100 * PerUnit.One; value += 1 + (value / 500))
        {
            double root = Math.Sqrt((double)value / PerUnit.One);
            Assert.AreEqual(root, (double)FixedMath.Root(value) / PerUnit.One, 0.004 + (root / 1000), $"{value}");
        }
    }

    [TestMethod]
    public void AngleMatchesFloatingPoint() => Gen.Select(AnyLong, AnyLong).ForEach(
        20_000,
        drawn =>
        {
            var (real, imaginary) = drawn;
            Assert.AreEqual(
                double.RadiansToDegrees(Math.Atan2(imaginary, real)),
                    FixedMath.Angle(real, imaginary) * 360.0 / FixedMath.Turn, 0.02);
        });

    [TestMethod]
    public void ATimerStopsInsteadOfWrapping() =>
        Assert.AreEqual(FixedMath.LongAgoUs, FixedMath.Elapse(FixedMath.LongAgoUs, 250));
}
