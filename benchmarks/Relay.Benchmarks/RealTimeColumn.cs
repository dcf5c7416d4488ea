using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Parameters;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Relay.Benchmarks;

/// <summary>A benchmark's speed as the length of its waveform over its time. The simulator's is one second long.</summary>
/// <param name="byCpuTime">Counts processor time, which other work on the machine does not lengthen.</param>
internal sealed class RealTimeColumn(bool byCpuTime) : IColumn
{
    private readonly Dictionary<BenchmarkCase, string> _values = [];

    public string Id => ColumnName;

    public string ColumnName => byCpuTime ? "x real time, CPU" : "x real time";

    public string Legend => "Seconds of waveform handled in one second, from the median";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        if (!_values.TryGetValue(benchmarkCase, out string? value) && summary[benchmarkCase]?.ResultStatistics is { } statistics)
        {
            object? command = benchmarkCase.Parameters[nameof(ReplayBenchmarks.Case)];
            double durationS = command is string text ? ReplayBenchmarks.DurationS(text) : 1;
            _values[benchmarkCase] = value = $"{durationS / (byCpuTime ? CpuSeconds(benchmarkCase) : statistics.Median / 1e9):0}";
        }

        return value ?? "";
    }

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;

    /// <summary>BenchmarkDotNet reads only the wall clock, so the benchmark is run again here, its code already warm.</summary>
    private static double CpuSeconds(BenchmarkCase benchmarkCase)
    {
        // Batches are long against the CPU clock's tick, and the median leaves out those that the compiler's thread shared.
        const int Batches = 9;
        const int RunsPerBatch = 20;
        Descriptor descriptor = benchmarkCase.Descriptor;
        object benchmark = Activator.CreateInstance(descriptor.Type)!;
        foreach (ParameterInstance parameter in benchmarkCase.Parameters.Items)
        {
            descriptor.Type.GetProperty(parameter.Name)!.SetValue(benchmark, parameter.Value);
        }

        descriptor.GlobalSetupMethod!.Invoke(benchmark, null);
        return Enumerable.Range(0, Batches).Select(_ =>
        {
            TimeSpan before = Environment.CpuUsage.TotalTime;
            for (int run = 0; run < RunsPerBatch; run++)
            {
                descriptor.WorkloadMethod.Invoke(benchmark, null);
            }

            return (Environment.CpuUsage.TotalTime - before).TotalSeconds / RunsPerBatch;
        }).Order().ElementAt(Batches / 2);
    }
}
