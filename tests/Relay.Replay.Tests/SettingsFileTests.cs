using System.Text;
using Relay.Records;
using Relay.Settings;

namespace Relay.Replay.Tests;

[TestClass]
public sealed class SettingsFileTests : IDisposable
{
    private const string Clean =
        "format = 1\n\n[system]\nvoltage_kv = 220  # Übergabe\nfrequency_hz = 60\n\n[line]\nlength_km = 120.5\n";
    private const string Expected = "system.frequency_hz=60 system.voltage_kv=220 line.length_km=120.5";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("\n", "\r\n")]
    [DataRow("\n", "\r")]
    [DataRow("[system]\nvoltage_kv", "[System]\nVoltage_kV")]
    [DataRow("[line]\nlength_km = 120.5\n", "[line]\n\tlength_km=\"120.5\"\u001a")]
    [DataRow("120.5", "1.205e2")]
    [DataRow("60", "60.0")]
    [DataRow(" = ", "\u00a0=\u00a0")]
    [DataRow("format = 1\n", "")]
    public void FilesAsPeopleTypeThem(string clean, string variant) =>
        Assert.AreEqual(Expected, Read(Encoding.UTF8.GetBytes(Clean.Replace(clean, variant, StringComparison.Ordinal))));

    [TestMethod]
    public void FilesAsEditorsSaveThem()
    {
        foreach (Encoding encoding in (Encoding[])[Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1])
        {
            Assert.AreEqual(Expected, Read([.. encoding.Preamble, .. encoding.GetBytes(Clean)]));
        }
    }

    [TestMethod]
    public void TheCommandLineWinsOverTheFile() =>
        Assert.EndsWith("line.length_km=80", Read(Encoding.UTF8.GetBytes(Clean), " Line.Length_KM = 80 "));

    [TestMethod]
    [DataRow("length_km", "lenght_km", "line 8: unknown setting 'line.lenght_km'; did you mean 'line.length_km'?")]
    [DataRow("120.5", "120,5", "line 8: this is not TOML")]
    [DataRow("120.5", "\"120,5\"", "use a decimal point")]
    [DataRow("120.5", "[120, 5]", "line 8: line.length_km must be a number")]
    [DataRow("120.5", "nan", "line 8: line.length_km must be a number")]
    [DataRow("120.5", "-3", "line 8: line.length_km must be a number")]
    [DataRow("120.5", "1\nLength_km = 2", "line 9: line.length_km is given twice")]
    [DataRow("120.5", "\"\\ud800\"", "this is not TOML")]
    [DataRow("format = 1", "format = 2", "format 1, not 2")]
    public void AMistakeIsRefusedWithItsLine(string clean, string broken, string message) =>
        Assert.Contains(message, RefusalOf(Encoding.UTF8.GetBytes(Clean.Replace(clean, broken, StringComparison.Ordinal)))!);

    [TestMethod]
    [DataRow("", "#", 300_000, "over the limit")]
    [DataRow("x = ", "[", 1000, "nested")]
    [DataRow("x = ", "[\"]\",", 300, "nested")]
    [DataRow("x = ", "[ # ]\n", 40_000, "nested")]
    [DataRow("x", ".x", 100_000, "line 1: the line is over the limit")]
    public void AMonstrousFileIsRefused(string start, string repeated, int times, string message) =>
        Assert.Contains(message, RefusalOf(Encoding.UTF8.GetBytes(start + string.Concat(Enumerable.Repeat(repeated, times))))!);

    [TestMethod]
    public void ADamagedFileIsReadOrRefusedByName()
    {
        byte[] original = Encoding.UTF8.GetBytes(Clean + "[reclose]\nmode = \"fixed\"\n");
        string?[] refusals = [.. Enumerable.Range(0, 4 * Mutation.Rounds).Select(seed => RefusalOf(Mutation.Of(original, seed)))];

        Assert.IsTrue(refusals.All(message => message is null || message.Contains("relay.toml", StringComparison.Ordinal)));
        Assert.IsInRange(1, refusals.Length / 2, refusals.Count(message => message is null));
    }

    private string Read(byte[] file, params string[] assignments)
    {
        File.WriteAllBytes(_folder.PathOf("relay.toml"), file);
        SettingValues values = SettingsReader.Read(_folder.PathOf("relay.toml"), assignments);
        return string.Join(
            ' ', SettingCatalog.All.Where(values.IsSet).Select(setting => $"{setting.Key}={values.GetText(setting)}"));
    }

    private string? RefusalOf(byte[] file)
    {
        try
        {
            Read(file);
            return null;
        }
        catch (Exception error) when (error is BadInputException or InvalidDataException)
        {
            return error.Message;
        }
    }
}
