using System.CommandLine;
using System.Text.Json.Nodes;
using Relay.Device;
using Relay.Records;
using Relay.Replay;
using Relay.Settings;

namespace Relay.Cli.Commands;

/// <summary><c>relay device</c>: drives a relay's console over a serial port.</summary>
internal sealed class DeviceCommand : ISubcommand
{
    private readonly Option<string> _port = new("--port")
    {
        Description = "The serial port of the relay's console.",
        HelpName = "PORT",
        Recursive = true,
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object.", Recursive = true };
    private readonly Option<bool> _unlock = new("--unlock")
    {
        Description = "Allow a command to change the relay.",
        Recursive = true,
    };

    /// <summary>The console lines that stage these settings in place of all others.</summary>
    public static IEnumerable<string> Replacing(SettingValues values) =>
        SettingCatalog.All.Where(values.IsSet).Select(setting => $"set {setting.Key} {values.GetText(setting)}")
            .Prepend("defaults");

    public Command Build(Terminal terminal)
    {
        var key = new Argument<string>("KEY") { Description = "A key, or the start of some.", DefaultValueFactory = _ => "" };
        var from = new Option<uint>("--from") { Description = "The number of the first event to show.", HelpName = "N" };
        var contact = new Argument<string>("CONTACT")
        {
            Description = "trip, trip_a, trip_b, trip_c, close, reclose_block, healthy or back_trip.",
        };
        var length = new Option<int>("--ms") { Description = "How long, up to 2000.", DefaultValueFactory = _ => 200 };
        var channel = new Argument<string>("CHANNEL") { Description = "A channel as meter names it." };
        var rms = new Argument<string>("RMS") { Description = "The primary volts or amperes that are being injected." };
        return new Command("device", "Read and set a relay over its serial console.")
        {
            _port, _json, _unlock,
            Reads(terminal, new("status", "Show the state, contacts, targets and alarms."), (client, _) =>
                DeviceOutput.Fields(client.Ask("status"))),
            Reads(terminal, new("meter", "Show voltages, currents, power and frequency."), (client, _) =>
                DeviceOutput.Meter(client.Ask("meter"))),
            Reads(terminal, new("wiring", "Show raw counts and input levels."), (client, _) =>
                DeviceOutput.Fields(client.Ask("wiring"))),
            Reads(terminal, new("events", "Show the sequence of events.") { from }, (client, given) =>
                DeviceOutput.Entries("events", client.Events((int)Math.Min(given.GetValue(from), 999_999_999)))),
            Reads(terminal, new("records", "List the oscillographic records."), (client, _) =>
                DeviceOutput.Entries("records", client.Ask("records"))),
            Download(terminal),
            Reads(terminal, new("get", "Show the settings in force, as a settings file.") { key }, (client, given) =>
                DeviceOutput.Settings(client.Ask($"get {given.GetValue(key)}"))),
            Set(terminal),
            Changes(terminal, new("calibrate", "Correct a channel's gain from an injected value.") { channel, rms }, given =>
                [$"calibrate {given.GetValue(channel)} {given.GetValue(rms)}", "apply"]),
            Changes(terminal, new("pulse", "Operate a contact, and so any breaker on it.") { contact, length }, given =>
                [$"pulse {given.GetValue(contact)} {given.GetValue(length)}"]),
            Changes(terminal, new("reset", "Reset the targets and the lockout."), _ => ["reset"]),
            Changes(terminal, new("trigger", "Take a record now."), _ => ["trigger"]),
            Changes(terminal, new("save", "Store the event log in flash. Protection pauses meanwhile."), _ => ["save"]),
            Changes(terminal, new("time", "Set the relay's clock from this computer's."), _ => TimeNow()),
        };
    }

    // Lazy, so that the time is taken after the unlock.
    private static IEnumerable<string> TimeNow()
    {
        yield return $"time {DateTime.UtcNow:yyyy-MM-ddTHH:mm:ss.fff}";
    }

    private static string SetLine(string assignment) =>
        assignment.Split('=', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } value]
            && !(key + value).Any(char.IsWhiteSpace)
            ? $"set {key} {value.Trim('"', '\'')}"
            : throw new BadInputException($"{assignment}: write it as KEY=VALUE without spaces, such as line.length_km=120.");

    private Command Set(Terminal terminal)
    {
        var assignments = new Argument<string[]>("KEY=VALUE")
        {
            Description = "Settings to change. The value 'default' unsets one.",
        };
        var file = new Option<string?>("--settings")
        {
            Description = "A TOML file that replaces all the settings.",
            HelpName = "FILE",
        };
        var command = new Command("set", "Change settings, all or none. Protection pauses meanwhile.") { assignments, file };
        return Changes(terminal, command, given =>
        {
            string[] lines =
            [
                .. given.GetValue(file) is { } path ? Replacing(SettingsReader.Read(path, [])) : [],
                .. given.GetValue(assignments)!.Select(SetLine),
            ];
            return lines.Length > 0 ? [.. lines, "apply"] : throw new BadInputException("give KEY=VALUE, or --settings FILE.");
        });
    }

    private Command Download(Terminal terminal)
    {
        var number = new Argument<int?>("NUMBER")
        {
            Description = "Without one: the newest record of a trip, or else the newest.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var path = new Option<string>("--out")
        {
            Description = "The COMTRADE record to write.",
            HelpName = "FILE.cfg",
            Required = true,
        };
        return Reads(terminal, new("record", "Download a record as COMTRADE.") { number, path }, (client, given) =>
        {
            string cfgPath = given.GetValue(path)!;
            AtomicFile.CheckTarget(ComtradeWriter.DataPathFor(cfgPath));
            int chosen = given.GetValue(number) ?? RecordDownload.Newest(client);
            Record record = RecordDownload.Fetch(client, chosen);
            ComtradeWriter.Write(record, cfgPath);
            return new DeviceOutput(
                [$"Wrote record {chosen} to {cfgPath}: {record.TimesS.Length} samples of {record.Analog.Count} channels."],
                new JsonObject { ["record"] = chosen, ["file"] = cfgPath, ["samples"] = record.TimesS.Length });
        });
    }

    private Command Changes(Terminal terminal, Command command, Func<ParseResult, IEnumerable<string>> linesOf)
    {
        command.SetAction(given =>
        {
            IEnumerable<string> lines = linesOf(given);
            return given.GetValue(_unlock)
                ? Run(terminal, given, client => DeviceOutput.Done(client.Change(lines)))
                : throw new BadInputException($"'{command.Name}' changes the relay. Add --unlock if you mean it.");
        });
        return command;
    }

    private Command Reads(Terminal terminal, Command command, Func<DeviceClient, ParseResult, DeviceOutput> read)
    {
        command.SetAction(given => Run(terminal, given, client => read(client, given)));
        return command;
    }

    private int Run(Terminal terminal, ParseResult given, Func<DeviceClient, DeviceOutput> job)
    {
        string port = given.GetValue(_port)
            ?? throw new BadInputException("give the console's --port. 'relay console --pty' makes one without hardware.");
        using var client = new DeviceClient(new SerialLink(port));
        DeviceOutput output = job(client);
        if (given.GetValue(_json))
        {
            terminal.Json(output.Json);
        }
        else
        {
            terminal.Line(string.Join('\n', output.Lines));
        }

        return ExitStatus.Ran;
    }
}
