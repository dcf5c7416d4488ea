using System.Threading;
using Relay.App;
using Relay.Hal.Esp32;

namespace Relay.Boot;

/// <summary>The device's entry point. The project file chooses the board.</summary>
internal static class Program
{
    private const int IdleMs = 10;

    private static void Main()
    {
        var supervisor = new Supervisor(new Esp32Board(Board.Layout()));
        while (true)
        {
            if (!supervisor.Poll())
            {
                Thread.Sleep(IdleMs);
            }
        }
    }
}
