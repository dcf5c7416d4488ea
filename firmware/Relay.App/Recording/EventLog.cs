using Relay.App.Storage;
using Relay.Hal;

namespace Relay.App.Recording;

/// <summary>
/// The sequence of events: the latest entries, numbered from 1. It lives in RAM, and reaches flash only when saved.
/// </summary>
internal sealed class EventLog
{
    public const int Capacity = 256;

    private const int FormatVersion = 1;
    private const int HeaderBytes = 4;
    private const int EntryBytes = 12;

    private readonly long[] _timesUs = new long[Capacity];
    private readonly int[] _words = new int[Capacity];
    private readonly TwoSlotFile _file;

    public EventLog(IStore store)
    {
        _file = new TwoSlotFile(store, "relay-events");
        byte[]? content = _file.Content;
        if (content == null || _file.Version != FormatVersion || content.Length < HeaderBytes || Bytes.ReadInt(content, 0) < 1)
        {
            return;
        }

        First = Next = Bytes.ReadInt(content, 0);
        for (int place = HeaderBytes; place + EntryBytes <= content.Length; place += EntryBytes)
        {
            long timeUs = ProtectionStatus.JoinWords(Bytes.ReadInt(content, place), Bytes.ReadInt(content, place + 4));
            Add(timeUs, Bytes.ReadInt(content, place + 8));
        }
    }

    /// <summary>The number of the oldest entry that is kept.</summary>
    public int First { get; private set; } = 1;

    public int Next { get; private set; } = 1;

    public void Add(long timeUs, int word)
    {
        // The console reads numbers of nine digits.
        const int LastNumber = 999_999_999;
        if (Next >= LastNumber)
        {
            First = Next = 1;
        }

        _timesUs[Next % Capacity] = timeUs;
        _words[Next % Capacity] = word;
        Next++;
        First += Next - First > Capacity ? 1 : 0;
    }

    public string Describe(int number) =>
        number + " " + WallClock.Format(_timesUs[number % Capacity]) + " " + Notice.Describe(_words[number % Capacity]);

    public bool Save()
    {
        byte[] content = new byte[HeaderBytes + ((Next - First) * EntryBytes)];
        Bytes.WriteInt(content, 0, First);
        for (int number = First, place = HeaderBytes; number < Next; number++, place += EntryBytes)
        {
            Bytes.WriteInt(content, place, (int)_timesUs[number % Capacity]);
            Bytes.WriteInt(content, place + 4, (int)(_timesUs[number % Capacity] >> 32));
            Bytes.WriteInt(content, place + 8, _words[number % Capacity]);
        }

        return _file.Save(FormatVersion, content);
    }
}
