using Relay.Core;
using Relay.Settings;

namespace Relay.App.Console;

/// <summary>Tells apart builds whose parameter blocks differ, which the host must not send to each other.</summary>
public static class CoreShape
{
    /// <summary>A checksum of the blocks that each profile's defaults compile to.</summary>
    public static int Fingerprint()
    {
        var converter = new Converter
        {
            SampleRateHz = 10_000,
            SamplesPerFrame = 5,
            Bits = 16,
            VoltageRangePu = 2,
            CurrentRangePu = 32,
            ResidualRangePu = 1,
            NoiseRmsCounts = 1,
        };
        byte[] bytes = new byte[4 * (Parameter.Count + 1)];
        int crc = Signal.Count;
        for (int profile = 0; profile <= (int)Profile.Transformer; profile++)
        {
            int[] parameters = SettingsCompiler.Compile(new SettingValues().Set(SystemSettings.Profile, profile), converter)
                .Parameters;
            for (int place = 0; place <= Parameter.Count; place++)
            {
                Bytes.WriteInt(bytes, 4 * place, place < Parameter.Count ? parameters[place] : crc);
            }

            crc = Bytes.Crc(bytes, bytes.Length);
        }

        return crc & int.MaxValue;
    }
}
