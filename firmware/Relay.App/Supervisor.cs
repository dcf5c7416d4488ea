using System;
using Relay.App.Console;
using Relay.Hal;
using Relay.Settings;

namespace Relay.App;

/// <summary>The managed firmware. Making one is the device's power-up; it then wants polling about every 10 ms.</summary>
public sealed class Supervisor
{
    private readonly Bay _bay;
    private readonly SerialConsole _console;

    public Supervisor(IBoard board)
    {
        _bay = new Bay(board);
        _console = new SerialConsole(_bay);
    }

    /// <summary>The settings in force, compiled for the board.</summary>
    public Configuration Configuration => _bay.Settings.Configuration;

    /// <summary>Does one short turn of work. Returns whether more is waiting.</summary>
    public bool Poll()
    {
        try
        {
            _bay.Poll();
            return _console.Poll();
        }
        catch (Exception error)
        {
            // Protection goes on without the supervisor, but an unhandled exception would end the console for good.
            _bay.ReportError(error);
            return false;
        }
    }
}
