using CsCheck;

namespace Relay.Tests;

/// <summary>Property tests that draw the same cases on every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    public static void ForEach<T>(this Gen<T> cases, int count, Action<T> check, ulong seed = 1)
    {
        var random = new PCG(1, seed * 0x9E3779B97F4A7C15);
        for (int number = 0; number < count; number++)
        {
            T drawn = cases.Generate(random, null, out _);
            try
            {
                check(drawn);
            }
            catch (Exception error)
            {
                throw new AssertFailedException($"Case {number} of seed {seed}, {drawn}: {error.Message}", error);
            }
        }
    }

    public static void ForEach<T1, T2>(this Gen<(T1, T2)> cases, int count, Action<T1, T2> check) =>
        cases.ForEach(count, drawn => check(drawn.Item1, drawn.Item2));

    public static void ForEach<T1, T2, T3>(this Gen<(T1, T2, T3)> cases, int count, Action<T1, T2, T3> check) =>
        cases.ForEach(count, drawn => check(drawn.Item1, drawn.Item2, drawn.Item3));

    public static void ForEach<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> cases, int count, Action<T1, T2, T3, T4> check) =>
        cases.ForEach(count, drawn => check(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4));

    public static void ForEach<T1, T2, T3, T4,
        T5>(this Gen<(T1, T2, T3, T4, T5)> cases, int count, Action<T1, T2, T3, T4, T5> check) =>
        cases.ForEach(count, drawn => check(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4, drawn.Item5));
}
