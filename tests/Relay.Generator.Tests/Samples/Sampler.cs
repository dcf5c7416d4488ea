namespace Relay.Generator.Tests.Samples;

/// <summary>Runs as C# and as generated C. It holds the places where a naive translation would differ.</summary>
internal sealed class Sampler
{
    private readonly Log _log = new();
    private readonly Numbers _numbers;
    private readonly Order _order;
    private readonly Flow _flow;

    public Sampler()
    {
        _numbers = new Numbers(_log);
        _order = new Order(_log);
        _flow = new Flow(log: _log, start: 3);
    }

    public int Count => _log.Count;

    public long[] Results => _log.Items;

    public void Run(long first, long second)
    {
        _log.Clear();
        int a = unchecked((int)first);
        int b = unchecked((int)second);
        _numbers.Shifts(a, b, first);
        _numbers.Promotions(a, b, second);
        _numbers.Wrapping(a, b, first, second);
        _order.Run(a & 1023, b & 3);
        _flow.Run(a & 255, b & 7);
    }
}

internal sealed class Log
{
    public long[] Items { get; } = new long[128];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    public void Add(long value) => Items[Count++] = value;

    public void Add(bool value) => Add(value ? 1 : 0);
}
