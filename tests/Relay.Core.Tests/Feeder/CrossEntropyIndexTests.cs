using CsCheck;
using Relay.Core.Feeder;
using Relay.Core.Kernels;

namespace Relay.Core.Tests.Feeder;

[TestClass]
public sealed class CrossEntropyIndexTests
{
    [TestMethod]
    public void MatchesTheDefinitionInFloatingPoint() =>
        Gen.Select(Gen.Double[0.01, 30], Gen.Double[0, 0.05], Gen.Int).ForEach(
            200,
            (load, roughness, seed) =>
            {
                var random = new Random(seed);
                int[] samples = [.. Enumerable.Range(0, 200).Select(step =>
                    (int)(PerUnit.One * load * (Math.Sin(Math.Tau * step / 80) + (roughness * random.NextDouble()))))];
                double Entropy(int end) => -Enumerable.Range(end - 39, 40)
                    .Sum(step => Math.Abs(samples[step - 40]) * Math.Log((Math.Abs(samples[step]) >> 3) + 1));
                double expected = Enumerable.Range(160, 40).Max(end => Math.Abs(Entropy(end) - Entropy(end - 40)));

                var index = new CrossEntropyIndex();
                Array.ForEach(samples[..160], index.Push);
                index.TakePeak();
                Array.ForEach(samples[160..], index.Push);

                // The logarithm's error of 0.0001 on each of 80 terms, and their rounding.
                Assert.AreEqual(Math.Min(expected, (1 << 24) - 1), index.TakePeak(), 40 + (load * PerUnit.One * 0.002));
            });
}
