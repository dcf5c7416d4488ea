using System.Numerics;
using Relay.Core;

namespace Relay.Device;

/// <summary>A secondary injection set with a breaker simulator. Values are in per unit of the relay's nominal ones.</summary>
internal sealed class TestSet
{
    private const int Sources = Channel.In;
    private const double OpeningS = 0.04;
    private const double ClosingS = 0.06;
    private const double OffsetDecayS = 0.03;
    private const double LoadPu = 0.5;
    private const double LoadLagDegrees = 20;

    private readonly Complex[] _phasors = new Complex[Sources];
    private readonly double[] _offsets = new double[Sources];
    private readonly double[] _values = new double[Channel.Count];
    private readonly double[] _opensAtS = [double.MaxValue, double.MaxValue, double.MaxValue];

    private Complex _turn = Complex.One;
    private double _timeS;
    private double _closesAtS = double.MaxValue;

    public Profile Profile { get; private set; }

    public double FrequencyHz { get; set; } = 50;

    public int OpenPoles { get; private set; }

    public bool IsCurrent(int channel) => channel >= Channel.Ia || Profile == Profile.Transformer;

    /// <summary>
    /// Nominal voltage and half of rated current. A transformer gets nothing, as its through-load depends on its windings.
    /// </summary>
    public void InjectLoad(Profile profile, bool reverseRotation)
    {
        Profile = profile;
        double size = profile == Profile.Transformer ? 0 : 1;
        for (int phase = 0; phase < 3; phase++)
        {
            double degrees = (reverseRotation ? 120 : -120) * phase;
            Inject(Channel.Va + phase, size, degrees);
            Inject(Channel.Ia + phase, size * LoadPu, degrees - LoadLagDegrees);
        }

        Array.Clear(_offsets);
    }

    /// <summary>
    /// Without an angle the channel keeps its own. A current is continuous, so it starts with a decaying offset.
    /// </summary>
    public void Inject(int channel, double perUnit, double? degrees = null)
    {
        // A phasor of no size would lose its angle.
        const double Nothing = 1e-12;
        double radians = degrees is { } given ? double.DegreesToRadians(given) : _phasors[channel].Phase;
        Complex phasor = Complex.FromPolarCoordinates(Math.Max(perUnit, Nothing), radians);
        _offsets[channel] += IsCurrent(channel) ? ((_phasors[channel] - phasor) * _turn).Real : 0;
        _phasors[channel] = phasor;
    }

    public void Open(int phases)
    {
        for (int phase = 0; phase < 3; phase++)
        {
            _opensAtS[phase] = Phases.Has(phases & ~OpenPoles, phase)
                ? Math.Min(_opensAtS[phase], _timeS + OpeningS)
                : _opensAtS[phase];
        }
    }

    public void Close() => _closesAtS = Math.Min(_closesAtS, _timeS + ClosingS);

    /// <summary>Obeys the relay's contacts, and gives each channel's value one step on.</summary>
    public ReadOnlySpan<double> Step(double stepS, int contacts)
    {
        _timeS += stepS;
        _turn *= Complex.FromPolarCoordinates(1, 2 * Math.PI * FrequencyHz * stepS);
        Open(contacts);
        if ((contacts & Outputs.Close) != 0 && OpenPoles != Phases.None)
        {
            Close();
        }

        double currentsSum = 0;
        for (int channel = Sources - 1; channel >= 0; channel--)
        {
            double before = _values[channel];
            _offsets[channel] *= 1 - (stepS / OffsetDecayS);
            _values[channel] = (_phasors[channel] * _turn).Real + _offsets[channel];
            if (IsCurrent(channel))
            {
                PassBreaker(channel, before);
            }

            currentsSum += channel >= Channel.Ia ? _values[channel] : 0;
        }

        // On a line that input is the parallel circuit's, which is not injected.
        _values[Channel.In] = Profile == Profile.Line ? 0 : currentsSum;
        if (_timeS >= _closesAtS)
        {
            (OpenPoles, _closesAtS) = (Phases.None, double.MaxValue);
        }

        return _values;
    }

    // A pole interrupts at a zero of its current. While it is open the offset cancels the source, so it closes without a jump.
    private void PassBreaker(int channel, double before)
    {
        int phase = channel % 3;
        if (channel >= Channel.Ia && _timeS >= _opensAtS[phase] && (before * _values[channel] <= 0 || Math.Abs(before) < 1e-3))
        {
            OpenPoles |= 1 << phase;
            _opensAtS[phase] = double.MaxValue;
        }

        if (Phases.Has(OpenPoles, phase))
        {
            _offsets[channel] -= _values[channel];
            _values[channel] = 0;
        }
    }
}
