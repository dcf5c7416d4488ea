using BenchmarkDotNet.Attributes;
using Relay.Simulator;

namespace Relay.Benchmarks;

/// <summary>The solver alone, at the line scenarios' step.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class SimulatorBenchmarks
{
    private Circuit _circuit = null!;

    [Params("400kv", "double-circuit", "9-bus")]
    public string System { get; set; } = "";

    [GlobalSetup]
    public void Build()
    {
        _circuit = new Circuit(50e-6, 60);
        _ = System switch
        {
            "400kv" => TwoSourceSystem.Line400.AddTo(_circuit, 0.4),
            "double-circuit" => TwoSourceSystem.DoubleCircuit.AddTo(_circuit, 0.4),
            _ => NineBusSystem.AddTo(_circuit, 0.4),
        };
        _circuit.Start();
    }

    [Benchmark]
    public void OneSecond() => _circuit.RunUntil(_circuit.TimeS + 1);
}
