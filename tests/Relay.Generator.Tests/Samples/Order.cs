namespace Relay.Generator.Tests.Samples;

internal sealed class Order
{
    private readonly Log _log;
    private readonly int[] _items = new int[8];
    private int _state;

    public Order(Log log) => _log = log;

    private int Bumped => Next();

    public void Run(int a, int place)
    {
        _state = a;
        _log.Add(_state + Next());
        _log.Add(Next() - (2 * Next()));
        _log.Add(Mix(Next(), _state, Bumped));
        _log.Add(Mix(third: Next(), first: Next()));
        _state += Next();
        _log.Add(_state);
        _items[Next() & 7] = Next();
        _items[Next() & 7] -= Next();
        _items[place] += Overwrite(_items, place);
        _items[place++] = place;
        _items[place] = place++;
        _items[place++] >>= 1;
        _log.Add(_items[0] + Overwrite(_items, 0));
        a = a++ + a;
        a -= a++ * 2;
        _log.Add(a + (a = 3) + a);
        _log.Add((place > 4 && Next() > 9) | (Next() > _state - 1));
        _log.Add(_state);
        for (int item = 0; item < _items.Length; item++)
        {
            _log.Add(_items[item]);
        }
    }

    private static int Mix(int first, int second = 5, int third = 0) => (first * 10_000) + (second * 100) + third;

    private static int Overwrite(int[] items, int place) => (items[place] = 77) + 1;

    private int Next() => _state = ((_state * 5) + 1) & 1023;
}
