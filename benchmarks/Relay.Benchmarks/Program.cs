// Times the managed core, a whole replay and the simulator, each as a multiple of real time on one core.
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Relay.Benchmarks;

// In process, so that no second copy of the solution is built.
IConfig config = DefaultConfig.Instance
    .AddJob(Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationCount(10).AsDefault())
    .AddColumn(new RealTimeColumn(byCpuTime: false), new RealTimeColumn(byCpuTime: true))
    .WithSummaryStyle(SummaryStyle.Default.WithMaxParameterColumnWidth(40))
    .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
BenchmarkSwitcher.FromAssembly(typeof(RealTimeColumn).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config);
