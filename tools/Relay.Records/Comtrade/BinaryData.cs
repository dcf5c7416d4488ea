using static System.Buffers.Binary.BinaryPrimitives;

namespace Relay.Records.Comtrade;

/// <summary>Reads BINARY, BINARY32 and FLOAT32 samples.</summary>
internal static class BinaryData
{
    private const int HeadBytes = 8;

    public static SampleTable Read(string path, long offset, long length, ComtradeConfig config, List<string> warnings)
    {
        int valueBytes = config.Format == DataFormat.Binary ? 2 : 4;
        int statusAt = HeadBytes + (valueBytes * config.Analog.Count);
        byte[] row = new byte[statusAt + (2 * ((config.DigitalNames.Count + 15) / 16))];
        RecordLimits.CheckSize(path, length / row.Length, config.Analog.Count);
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
        var table = new SampleTable(path, config, CountRows(stream, offset, length, row));
        stream.Position = offset;
        byte[] status = new byte[row.Length - statusAt];
        var numbering = new Numbering();
        for (int sample = 0; sample < table.Count; sample++)
        {
            stream.ReadExactly(row);
            numbering.Add(ReadUInt32LittleEndian(row));
            uint stamp = ReadUInt32LittleEndian(row.AsSpan(4));
            table.Stamps[sample] = stamp == uint.MaxValue ? double.NaN : stamp;
            ReadValues(row.AsSpan(HeadBytes), config.Format, table.Analog, sample);
            if (!row.AsSpan(statusAt).SequenceEqual(status))
            {
                row.AsSpan(statusAt).CopyTo(status);
                for (int channel = 0; channel < config.DigitalNames.Count; channel++)
                {
                    table.SetDigital(channel, sample, ((status[channel >> 3] >> (channel & 7)) & 1) != 0);
                }
            }
        }

        table.FirstSampleNumber = numbering.First;
        CheckAlignment(path, config, numbering, table.Count, length == config.DeclaredSamples * row.Length, warnings);
        return table;
    }

    // File transfers pad the end with 0x1A or zeros, which can be as long as several rows.
    private static long CountRows(FileStream stream, long offset, long length, byte[] row)
    {
        long rows = length / row.Length;
        for (; rows > 0; rows--)
        {
            stream.Position = offset + ((rows - 1) * row.Length);
            stream.ReadExactly(row);
            if (row.AsSpan().ContainsAnyExcept((byte)0x1A, (byte)0))
            {
                break;
            }
        }

        return rows;
    }

    private static void ReadValues(ReadOnlySpan<byte> bytes, DataFormat format, float[][] analog, int sample)
    {
        for (int channel = 0; channel < analog.Length; channel++)
        {
            analog[channel][sample] = format switch
            {
                DataFormat.Binary => ReadInt16LittleEndian(bytes[(2 * channel)..]),
                DataFormat.Binary32 => ReadInt32LittleEndian(bytes[(4 * channel)..]),
                _ => ReadSingleLittleEndian(bytes[(4 * channel)..]),
            };
        }
    }

    // With the wrong row length every value would be nonsense, and only the sample numbers show it.
    private static void CheckAlignment(
        string path, ComtradeConfig config, Numbering numbering, int rows, bool sizeMatches, List<string> warnings)
    {
        if (numbering.Jumps <= rows / 50 || (sizeMatches && numbering.Jumps <= rows / 4))
        {
            return;
        }

        if (!sizeMatches)
        {
            throw new BadInputException($"{path}, sample {numbering.FirstJump + 1}: the data does not fit the .cfg's "
                + $"{config.Analog.Count} analog and {config.DigitalNames.Count} status channels in "
                + $"{config.Format.ToString().ToUpperInvariant()}. Check that the two files belong together and were copied whole.");
        }

        warnings.Add("The sample numbers in the data file do not count up. Check that the waveforms look right.");
    }

    private sealed class Numbering
    {
        private uint _previous;
        private int _count;

        public uint First { get; private set; }

        public int Jumps { get; private set; }

        public int FirstJump { get; private set; }

        public void Add(uint number)
        {
            if (_count == 0)
            {
                First = number;
            }
            else if (number != _previous + 1 && (number | _previous) != 0 && Jumps++ == 0)
            {
                FirstJump = _count;
            }

            _previous = number;
            _count++;
        }
    }
}
