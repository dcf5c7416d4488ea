using System.Runtime.InteropServices;
using Relay.Records;

namespace Relay.Device;

/// <summary>The device's end of a pseudo-terminal. Other programs open <see cref="Name"/> as a serial port.</summary>
public sealed class PseudoTerminal : ILink
{
    private const short Readable = 1;
    private const short Writable = 4;
    private const int SetNow = 0;
    private const int ReadWrite = 2;
    private const int DropAfterMs = 200;

    // What a terminal that is ready for writing takes without blocking.
    private const int PieceBytes = 128;

    // Larger than struct termios on any system.
    private const int TermiosBytes = 256;

    private readonly int _master;

    // Held open so that the line stays up between one program and the next.
    private readonly int _slave;

    private bool _isDisposed;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
        {
            throw new BadInputException("Windows has no pseudo-terminals. Give --port one end of a virtual null-modem pair.");
        }

        int flags = ReadWrite | (OperatingSystem.IsMacOS() ? 0x20000 : 0x100); // O_NOCTTY
        _master = Check(posix_openpt(flags));
        Check(grantpt(_master));
        Check(unlockpt(_master));
        byte[] name = new byte[128];
        Check(-ptsname_r(_master, name, (nuint)name.Length));
        Name = System.Text.Encoding.ASCII.GetString(name).TrimEnd('\0');
        _slave = Check(open(name, flags));
        byte[] termios = new byte[TermiosBytes];
        Check(tcgetattr(_slave, termios));
        cfmakeraw(termios);
        Check(tcsetattr(_slave, SetNow, termios));
    }

    public string Name { get; }

    public int Read(byte[] buffer, int timeoutMs) =>
        Await(Readable, timeoutMs) ? Math.Max(0, (int)read(_master, buffer, (nuint)buffer.Length)) : 0;

    /// <summary>Like a UART, it drops what nobody reads.</summary>
    public void Write(byte[] bytes)
    {
        for (int sent = 0; sent < bytes.Length && Await(Writable, DropAfterMs);)
        {
            sent += Check((int)write(_master, ref bytes[sent], (nuint)Math.Min(bytes.Length - sent, PieceBytes)));
        }
    }

    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            _ = close(_slave);
            _ = close(_master);
        }
    }

    private static int Check(int result) =>
        result >= 0 ? result : throw new IOException($"the pseudo-terminal failed: {Marshal.GetLastPInvokeErrorMessage()}");

    private bool Await(short condition, int timeoutMs)
    {
        var request = new PollRequest { Descriptor = _master, Wanted = condition };
        return poll(ref request, 1, timeoutMs) > 0 && (request.Found & condition) != 0;
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int posix_openpt(int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int grantpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int unlockpt(int descriptor);

    [DllImport("libc", SetLastError = true)]
    private static extern int ptsname_r(int descriptor, byte[] name, nuint length);

    [DllImport("libc", SetLastError = true)]
    private static extern int open(byte[] path, int flags);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcgetattr(int descriptor, byte[] termios);

    [DllImport("libc", SetLastError = true)]
    private static extern int tcsetattr(int descriptor, int when, byte[] termios);

    [DllImport("libc")]
    private static extern void cfmakeraw(byte[] termios);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeoutMs);

    [DllImport("libc")]
    private static extern nint read(int descriptor, byte[] buffer, nuint count);

    [DllImport("libc", SetLastError = true)]
    private static extern nint write(int descriptor, ref byte first, nuint count);

    [DllImport("libc")]
    private static extern int close(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Found;
    }
}
