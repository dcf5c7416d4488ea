namespace Relay.Generator.Tests.Samples;

internal sealed class Numbers
{
    private const long Lowest = long.MinValue;
    private const uint Top = 1u << 31;
    private const short Small = -7;

    private static readonly short[] Table = [-32768, 32767, Small, 0];
    private static readonly ulong[] Wide = new ulong[] { ulong.MaxValue, 1 };

    private readonly Log _log;

    public Numbers(Log log) => _log = log;

    [System.Flags]
    private enum Marks : byte
    {
        None = 0,
        Low = 1,
        High = 128,
    }

    public void Shifts(int a, int count, long wide)
    {
        _log.Add(a >> count);
        _log.Add(a >>> count);
        _log.Add(a >> 33);
        _log.Add((uint)a << count);
        _log.Add(wide >> count);
        _log.Add(wide >>> count);
        _log.Add((a >> 20) << 7);
        _log.Add((long)a << (count & 31));
        _log.Add(unchecked(a << count));
        _log.Add(unchecked(wide << count));
        sbyte tiny = (sbyte)a;
        tiny >>>= count;
        _log.Add(tiny);
        byte bits = (byte)a;
        bits <<= count & 15;
        _log.Add(bits);
    }

    public void Promotions(int a, int b, long wide)
    {
        uint unsigned = (uint)a;
        _log.Add(unsigned + b);
        _log.Add(unsigned > b);
        _log.Add(-unsigned);
        _log.Add(unsigned - 5);
        _log.Add(unsigned / ((ushort)b + 1u));
        _log.Add((byte)a - (byte)b);
        _log.Add(~(ushort)a);
        _log.Add((long)a * b);
        _log.Add(a / 7 % 5);
        _log.Add(wide % 1000 / Small);
        _log.Add((long)((ulong)a >> 1));
        _log.Add((long)(Wide[b & 1] / 3) + Table[a & 3] + Table.Length);
        _log.Add(wide > Lowest && a != int.MinValue && (unsigned & Top) != 0);
        _log.Add(a > 0 ? unsigned : b);
        _log.Add(-(-(a >> 1)) - -1);
        _log.Add((a > 0) ^ (b > 0) | !(a < b) == (b < 0));
        Marks marks = (Marks)(byte)a;
        marks &= ~Marks.Low;
        _log.Add((int)~marks);
        _log.Add((int)((marks | Marks.High) + 200));
        _log.Add(marks != Marks.None);
    }

    public void Wrapping(int a, int b, long first, long second)
    {
        unchecked
        {
            _log.Add((a * b) + a - b);
            _log.Add(-a);
            _log.Add((first * second) - first);
            _log.Add((short)a);
            _log.Add((int)0xFFFFFFFFu + (int.MaxValue + 2));
            a *= 31;
            a++;
            _log.Add(--a);
        }
    }
}
