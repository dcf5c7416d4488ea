using System.IO.Ports;
using Relay.Records;

namespace Relay.Device;

/// <summary>A serial port at the console's 115200 baud, 8N1.</summary>
public sealed class SerialLink : ILink
{
    private const int BaudRate = 115_200;

    private readonly SerialPort _port;

    public SerialLink(string name)
    {
        Name = name;
        _port = new SerialPort { BaudRate = BaudRate, WriteTimeout = 2000 };
        try
        {
            _port.PortName = name;
            _port.Open();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            _port.Dispose();
            string[] ports = SerialPort.GetPortNames();
            string others = ports.Length == 0
                ? "'relay console --pty' makes one without hardware."
                : $"Ports: {string.Join(", ", ports)}.";
            throw new BadInputException(
                $"{name}: cannot open the serial port: {(error.InnerException ?? error).Message.TrimEnd('.')}. "
                + $"Check the name, that no other program has it, and that you may use it. {others}",
                error);
        }
    }

    public string Name { get; }

    public int Read(byte[] buffer, int timeoutMs)
    {
        try
        {
            _port.ReadTimeout = timeoutMs;
            return _port.Read(buffer, 0, buffer.Length);
        }
        catch (TimeoutException)
        {
            return 0;
        }
        catch (Exception error) when (error is IOException or InvalidOperationException)
        {
            throw Lost(error);
        }
    }

    public void Write(byte[] bytes)
    {
        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (Exception error) when (error is IOException or InvalidOperationException or TimeoutException)
        {
            throw Lost(error);
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // Closing flushes, which fails on a port that has been unplugged.
        }
    }

    private BadInputException Lost(Exception error) =>
        new($"{Name}: the port stopped working: {error.Message.TrimEnd('.')}. Check the cable.", error);
}
