namespace Relay.Cli.Tests;

/// <summary>A feeder's waveforms as CSV: 200 A of load and, if faulted, 6 kA in phase A from 200 ms.</summary>
internal static class FeederTable
{
    /// <summary>Settings under which the fault trips at once.</summary>
    public static readonly string[] Settings = ["--profile", "feeder", "--set", "overcurrent.phase_instant_a=2000"];

    public static string Text(bool faulted, string header = "t,Va (kV),Vb (kV),Vc (kV),Ia,Ib,Ic,TRIP") =>
        header + "\n" + string.Concat(Enumerable.Range(0, 1600).Select(sample =>
        {
            double timeS = sample / 4000.0;
            string Wave(double rms, int phase) =>
                $"{rms * Math.Sqrt(2) * Math.Sin(2 * Math.PI * ((50 * timeS) - (phase / 3.0))):0.000}";
            return $"{timeS},{Wave(6.35, 0)},{Wave(6.35, 1)},{Wave(6.35, 2)},{Wave(faulted && timeS >= 0.2 ? 6000 : 200, 0)},"
                + $"{Wave(200, 1)},{Wave(200, 2)},{(faulted && sample >= 1000 ? 1 : 0)}\n";
        }));

    public static CommandRun Replay(params string[] args) => CommandRun.Of(["replay", .. args, .. Settings]);
}
