using System.Text;
using Relay.App.Console;

namespace Relay.Device.Tests;

/// <summary>Seeded mutations of good console lines. A failure names its seed.</summary>
[TestClass]
public sealed class ConsoleFuzzTests
{
    private const int Rounds = 5000;

    private static readonly string[] Changes =
    [
        "set system.current_a 600", "set calibration.ia 1.01", "defaults", "apply", "save", "reset", "pulse trip 100",
        "pulse close", "trigger", "time 2030-01-31T12:00:00.5", "calibrate ia 500", "unlock", "lock", "discard",
    ];

    private static readonly string[] Reads =
    [
        "help", "status", "meter", "events 3", "wiring", "records", "record 1", "record 1 795", "get system.", "yes 1234",
        "core load " + Convert.ToBase64String(new byte[4 * Core.Parameter.Count]),
        "core frame " + Convert.ToBase64String(new byte[72]),
    ];

    private static readonly string[] Splices =
        ["\r", "\n", " ", "*", "@", "\b", "\u0018", "-", ".", "0", "99999999999", "1e999", "\0", "=", new string('9', 300),
            new string(' ', 1600)];

    [TestMethod]
    [DataRow(1)]
    [DataRow(2)]
    public void ADamagedLineIsNeverActedOn(int seed)
    {
        var random = new Random(seed);
        Bench bench = Bench.Feeder();
        bench.Client.Ask("unlock");
        bench.Client.Ask("set system.voltage_kv 11");
        string before = bench.Events;
        for (int round = 0; round < Rounds; round++)
        {
            byte[] good = CheckedLine.Seal($"{round} {Changes[random.Next(Changes.Length)]}");
            byte[] damaged = Mutate(good, random);

            // Noise beside a line, or noise that a backspace undoes, leaves the line itself whole.
            if (!Edited(damaged).Contains(Encoding.Latin1.GetString(good).TrimEnd(), StringComparison.Ordinal))
            {
                bench.Device.Send([.. damaged, (byte)'\n']);
                Assert.DoesNotContain("@", Encoding.Latin1.GetString(bench.Device.Receive()), $"seed {seed}, round {round}");
            }
        }

        bench.Run("wait 10");
        Assert.AreEqual(before, bench.Events);
        Assert.AreEqual(0, bench.Device.ContactsSeen & Bench.Operating);
        bench.Client.Ask("apply");
        Assert.AreEqual("system.profile feeder given, system.voltage_kv 11 given", bench.Given());
    }

    [TestMethod]
    [DataRow(1, true)]
    [DataRow(2, false)]
    public void AWholeLineOfNonsenseGetsAnAnswerAndBreaksNothing(int seed, bool isUnlocked)
    {
        var random = new Random(seed);
        Bench bench = Bench.Feeder();
        bench.Client.Change("trigger");
        bench.Run("wait 400");
        string before = bench.Events;
        string[] commands = [.. Changes.Where(command => !command.Contains("lock", StringComparison.Ordinal)), .. Reads];
        if (isUnlocked)
        {
            bench.Client.Ask("unlock");
        }

        for (int round = 0; round < Rounds; round++)
        {
            byte[] mutated = Mutate(Encoding.ASCII.GetBytes(commands[random.Next(commands.Length)]), random);
            string text = string.Concat(mutated.Take(1400).Select(code => code is < 32 or > 126 ? '?' : (char)code)) + " ";
            bool isChecked = isUnlocked || round % 2 == 0;
            bench.Device.Send(isChecked ? CheckedLine.Seal($"{round} {text}") : Encoding.ASCII.GetBytes(text + "\r"));

            string[] answer = Encoding.Latin1.GetString(bench.Device.Receive()).Split("\r\n");
            Assert.MatchesRegex(
                @"^(@\d+ \d+/\d+ )?(ok|error: )", answer.ElementAtOrDefault(answer.Length - 2) ?? "", $"seed {seed}: {text}");
            Assert.IsTrue(answer.All(line => line.Length < CheckedLine.MaxLength), $"seed {seed}: {text}");
            bench.Device.Advance(round % 50 == 0 ? 10 : 0);
        }

        Assert.DoesNotContain("the supervisor failed", string.Concat(bench.Client.Ask("status")));
        Assert.AreEqual(isUnlocked, before != bench.Events);
    }

    [TestMethod]
    public void ARepeatedLineIsAnsweredAgainButDoneOnce()
    {
        Bench bench = Bench.Feeder();
        bench.Client.Ask("unlock");
        var answers = new List<string>();

        for (int repeat = 0; repeat < 3; repeat++)
        {
            bench.Device.Send(CheckedLine.Seal("5 pulse back_trip 10"));
            answers.Add(Encoding.ASCII.GetString(bench.Device.Receive()));
            bench.Device.Send("noise\r"u8.ToArray());
            bench.Device.Receive();
            bench.Run("wait 20");
        }

        Assert.StartsWith("@5 1/1 ok*", answers.Distinct().Single());
        Assert.ContainsSingle(line => line.Contains("contact pulsed", StringComparison.Ordinal), bench.Client.Events());
    }

    private static string Edited(byte[] bytes) => Encoding.Latin1.GetString(bytes)
        .Aggregate("", (text, letter) => letter is '\b' or '\u007F' ? text[..Math.Max(text.Length - 1, 0)] : text + letter);

    private static byte[] Mutate(byte[] line, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0 && line.Length > 0; edits--)
        {
            int first = random.Next(line.Length);
            int last = random.Next(first, line.Length) + 1;
            line = random.Next(7) switch
            {
                0 => [.. line[..first], (byte)(line[first] ^ (1 << random.Next(8))), .. line[(first + 1)..]],
                1 => [.. line[..first], (byte)random.Next(256), .. line[first..]],
                2 => [.. line[..first], .. line[(first + 1)..]],
                3 => [.. line[..first], .. line[last..]],
                4 => line[first..last],
                5 => [.. line[..last], .. line[first..]],
                _ => [.. line[..first], .. Encoding.ASCII.GetBytes(Splices[random.Next(Splices.Length)]), .. line[first..]],
            };
        }

        return line.Length == 0 ? [(byte)'?'] : line;
    }
}
