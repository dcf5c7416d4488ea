using System.Globalization;
using System.Text;

namespace Relay.Tests;

/// <summary>Seeded damage to a file, for fuzzing a parser.</summary>
internal static class Mutation
{
    private static readonly string[] Splices =
    [
        ",", ",,,", ";", "\n", "\r", "\"", "'", " ", "\t", "-", ".", "=", "[", "]", "{", "}", "\\u", "#", "/", ":",
        "\0", "\u001a",
        "0", "-1", "1e308", "1e-320", "NaN", "99999", "4294967295", "2147483648", "23:59:60", "(ms)", "电", "٣",
        "--- file type: DAT BINARY: 9 ---\n",
    ];

    /// <summary>How many seeds a test tries. Set RELAY_FUZZ_ROUNDS for a longer search.</summary>
    public static int Rounds { get; } =
        int.Parse(Environment.GetEnvironmentVariable("RELAY_FUZZ_ROUNDS") ?? "500", CultureInfo.InvariantCulture);

    public static byte[] Of(byte[] original, int seed)
    {
        var random = new Random(seed);
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(bytes.Count - at, random.Next(10) == 0 ? random.Next(2000) : random.Next(6));
            byte[] inserted = random.Next(4) switch
            {
                0 => [],
                1 => [.. Enumerable.Range(0, length).Select(_ => (byte)random.Next(256))],
                2 => [.. original.Skip(random.Next(original.Length)).Take(random.Next(60))],
                _ => Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]),
            };
            bytes.RemoveRange(at, length);
            bytes.InsertRange(at, inserted);
        }

        return [.. bytes];
    }
}
