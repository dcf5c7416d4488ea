namespace Relay.Hal;

/// <summary>All that the supervisor needs of the hardware. It is called from one thread.</summary>
public interface IBoard
{
    BoardLayout Layout { get; }

    /// <summary>Null on a stock image, which has no native part.</summary>
    IProtection? Protection { get; }

    IStore Store { get; }

    IConsolePort Port { get; }

    long UptimeUs { get; }

    bool IsResetPressed { get; }

    void ShowLeds(bool trip, bool alarm);

    /// <summary>Without a native part only: holds reclose-block on and every other contact off.</summary>
    void HoldContactsSafe();

    /// <summary>Without a native part only: the phases whose auxiliary contacts say that the pole is open.</summary>
    int ReadOpenPoles();

    /// <summary>Without a native part only: one conversion of a channel of the on-chip converter.</summary>
    int ReadAnalog(int channel);
}
