using Relay.App.Recording;
using Relay.Core;
using Relay.Hal;
using Relay.Settings;

namespace Relay.App;

/// <summary>
/// The supervisor's hold on the real-time part. It inhibits tripping and closing until the self-test has passed.
/// </summary>
internal sealed class ProtectionTask
{
    private readonly IBoard _board;

    private SelfTest? _selfTest;
    private Configuration? _configuration;
    private int[]? _parameters;
    private int _startFailure;
    private int _inhibit = Inputs.Inhibit;
    private long _startUs;

    public ProtectionTask(IBoard board, IProtection protection)
    {
        _board = board;
        Protection = protection;
        Oscillograph = new Oscillograph(protection, board.Layout.Converter);
    }

    public IProtection Protection { get; }

    public ProtectionStatus Status { get; } = new();

    public Oscillograph Oscillograph { get; }

    public bool HasPassed => _selfTest != null && _selfTest.HasPassed;

    /// <summary>The <see cref="Notice"/> of the failure that stands, if any.</summary>
    public int Failure => _selfTest == null ? _startFailure : _selfTest.Failure;

    public void Start(Configuration configuration, int[] parameters)
    {
        Oscillograph.Finish();
        _configuration = configuration;
        _parameters = parameters;
        _inhibit = Inputs.Inhibit;
        Protection.SetInputs(_inhibit);
        ProtectionResult result = Protection.Start(parameters);
        Protection.ReadStatus(Status);
        _startUs = _board.UptimeUs - DurationUs(Status.Frames);
        _selfTest = result == ProtectionResult.Ok ? new SelfTest(Protection, configuration, _startUs) : null;
        _startFailure = result == ProtectionResult.Ok ? Notice.None
            : result == ProtectionResult.WrongImage ? Notice.WrongImage
            : Notice.ConverterFailed;
    }

    /// <summary>Returns whether flash may now be written.</summary>
    public bool Halt()
    {
        bool isHalted = Protection.Halt() != ProtectionResult.Interlocked;
        _selfTest = isHalted ? null : _selfTest;
        return isHalted;
    }

    public void Poll(bool hasSettings)
    {
        Protection.ReadStatus(Status);
        _selfTest?.Poll(Status.Frames, _board.UptimeUs);
        int inhibit = hasSettings && HasPassed ? 0 : Inputs.Inhibit;
        if (inhibit != _inhibit)
        {
            _inhibit = inhibit;
            Protection.SetInputs(inhibit);
        }
    }

    public void Reset() => Protection.SetInputs(_inhibit | Inputs.Reset);

    /// <summary>When a frame began. The converter and the clock share one crystal, so they do not drift apart.</summary>
    public long UptimeAt(long frame) => _startUs + DurationUs(frame);

    public void Record(long frame, int cause, WallClock clock)
    {
        Capture? capture = Oscillograph.Trigger(frame, cause);
        if (capture != null)
        {
            capture.StartUs = clock.At(UptimeAt(capture.FirstFrame));
            capture.Configuration = _configuration;
            capture.Parameters = _parameters;
        }
    }

    private long DurationUs(long frames)
    {
        Converter converter = _board.Layout.Converter;
        return (long)((frames * 1e6 * converter.SamplesPerFrame / converter.SampleRateHz) + 0.5);
    }
}
