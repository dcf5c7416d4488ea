using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace Relay.Report;

/// <summary>Packs a page's charts as the JSON that its script draws. Arrays of samples go as base 64.</summary>
internal sealed class ChartData(IReadOnlyList<Marker> markers)
{
    private readonly List<(double[] Source, Thinning Thinning)> _axes = [];

    public bool IsThinned => _axes.Exists(axis => axis.Thinning.IsThinned);

    public JsonArray Axes() => [.. _axes.Select(axis => (JsonNode)Base64(axis.Thinning.TimesS))];

    public JsonObject Of(TimeChart chart) => new()
    {
        ["kind"] = "time",
        ["unit"] = chart.Unit,
        ["log"] = chart.Logarithmic,
        ["traces"] = new JsonArray([.. chart.Traces.Select(Of)]),
        ["thresholds"] = Of(chart.Thresholds),
    };

    public static JsonObject Of(IEnumerable<StatusLane> lanes) => new()
    {
        ["kind"] = "status",
        ["lanes"] = new JsonArray([.. lanes.Select(lane => new JsonObject
        {
            ["name"] = lane.Name,
            ["initial"] = lane.InitialState,
            ["recorded"] = lane.IsRecorded,
            ["changes"] = Base64<double>([.. lane.ChangesS.Take(Thinning.MostPoints)]),
        })]),
    };

    public static JsonObject Of(XyChart chart) => new()
    {
        ["kind"] = "xy",
        ["xLabel"] = chart.XLabel,
        ["yLabel"] = chart.YLabel,
        ["equal"] = chart.EqualScales,
        ["logX"] = chart.LogarithmicX,
        ["logY"] = chart.LogarithmicY,
        ["thresholds"] = Of(chart.Thresholds),
        ["series"] = new JsonArray([.. chart.Series.Select(series => new JsonObject
        {
            ["name"] = series.Name,
            ["joined"] = series.Joined,
            ["x"] = Base64<double>([.. series.Points.Select(point => point.X)]),
            ["y"] = Base64<double>([.. series.Points.Select(point => point.Y)]),
        })]),
    };

    private static JsonArray Of(IEnumerable<Threshold> thresholds) => [.. thresholds
        .Where(threshold => double.IsFinite(threshold.Value))
        .Select(threshold => new JsonObject { ["name"] = threshold.Name, ["value"] = threshold.Value })];

    private static string Base64<T>(T[] numbers)
        where T : struct => Convert.ToBase64String(MemoryMarshal.AsBytes(numbers.AsSpan()));

    private JsonObject Of(Trace trace)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(trace.Values.Length, trace.TimesS.Length, trace.Name);
        int axis = _axes.FindIndex(known => known.Source == trace.TimesS);
        if (axis < 0)
        {
            axis = _axes.Count;
            _axes.Add((trace.TimesS, new Thinning(trace.TimesS, markers.Select(marker => marker.TimeS))));
        }

        return new JsonObject
        {
            ["name"] = trace.Name,
            ["axis"] = axis,
            ["dashed"] = trace.IsThreshold,
            ["values"] = Base64(_axes[axis].Thinning.Apply(trace.Values)),
        };
    }
}
