using BenchmarkDotNet.Attributes;
using Relay.Bench;
using Relay.Hal.Virtual;
using Relay.Records;
using Relay.Replay;

namespace Relay.Benchmarks;

/// <summary>The managed relay on a simulated case of each function, with its fault.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class ReplayBenchmarks
{
    private readonly List<short[]> _frames = [];
    private ICoreEngine _engine = null!;
    private int[] _parameters = [];
    private Record _record = null!;
    private ReplayOptions _options = null!;

    [Params("line-fault run_ms=2000", "reclose", "feeder-hif", "transformer-fault")]
    public string Case { get; set; } = "";

    public static double DurationS(string command) => Simulate(command, new RelayUnderTest()).Records[""].TimesS[^1];

    [GlobalSetup]
    public void Prepare()
    {
        var relay = new RelayUnderTest { Probe = board => board.FrameProcessed += counts => _frames.Add([.. counts]) };
        SimulationResult result = Simulate(Case, relay);
        _record = result.Records[""];
        _parameters = result.Board!.Configuration.Parameters;
        _options = new ReplayOptions { Settings = result.Board.Configuration.Values };
        _engine = relay.NewEngine();
    }

    /// <summary>Every frame of the case through the core. What this allocates is what its frames do.</summary>
    [Benchmark]
    public void Core()
    {
        _engine.Configure(_parameters);
        foreach (short[] frame in _frames)
        {
            _engine.Process(frame, 0);
        }
    }

    /// <summary>From a record in memory to events: channel mapping, resampling, the virtual board and the core.</summary>
    [Benchmark]
    public ReplayResult Replay() => Replayer.Replay(_record, _options);

    private static SimulationResult Simulate(string command, RelayUnderTest relay)
    {
        string[] words = command.Split(' ');
        ScenarioCase options = ScenarioReader.Read(words[0], words[1..]);
        return options.Scenario.Run(options, relay);
    }
}
