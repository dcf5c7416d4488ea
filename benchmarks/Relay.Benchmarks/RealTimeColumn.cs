using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;

namespace Relay.Benchmarks;

/// <summary>A benchmark's speed as the length of its waveform over its time. The simulator's is one second long.</summary>
internal sealed class RealTimeColumn : IColumn
{
    public string Id => nameof(RealTimeColumn);

    public string ColumnName => "x real time";

    public string Legend => "Seconds of waveform handled in one second, from the median";

    public bool AlwaysShow => true;

    public ColumnCategory Category => ColumnCategory.Custom;

    public int PriorityInCategory => 0;

    public bool IsNumeric => true;

    public UnitType UnitType => UnitType.Dimensionless;

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase)
    {
        object? command = benchmarkCase.Parameters[nameof(ReplayBenchmarks.Case)];
        double durationS = command is string text ? ReplayBenchmarks.DurationS(text) : 1;
        return summary[benchmarkCase]?.ResultStatistics is { } statistics ? $"{durationS * 1e9 / statistics.Median:0}" : "";
    }

    public string GetValue(Summary summary, BenchmarkCase benchmarkCase, SummaryStyle style) => GetValue(summary, benchmarkCase);

    public bool IsAvailable(Summary summary) => true;

    public bool IsDefault(Summary summary, BenchmarkCase benchmarkCase) => false;
}
