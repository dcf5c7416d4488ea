using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace Relay.Hal.Esp32;

/// <summary>The console on the second UART. The first may be the debugger's.</summary>
internal sealed class SerialConsolePort : IConsolePort
{
    private const int BaudRate = 115_200;

    // Room for the longest line and its repeats, which arrive while the supervisor is busy.
    private const int BufferBytes = 4096;

    private readonly SerialPort _port;

    public SerialConsolePort(int txPin, int rxPin)
    {
        Configuration.SetPinFunction(txPin, DeviceFunction.COM2_TX);
        Configuration.SetPinFunction(rxPin, DeviceFunction.COM2_RX);
        _port = new SerialPort("COM2", BaudRate) { ReadBufferSize = BufferBytes, WriteTimeout = 1000 };
        _port.Open();
    }

    public int Read(byte[] buffer)
    {
        int waiting = _port.BytesToRead;
        return waiting == 0 ? 0 : _port.Read(buffer, 0, waiting < buffer.Length ? waiting : buffer.Length);
    }

    public void Write(byte[] bytes) => _port.Write(bytes, 0, bytes.Length);
}
