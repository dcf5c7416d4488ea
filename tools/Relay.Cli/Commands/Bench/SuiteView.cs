using System.Text.Json.Nodes;
using Relay.Bench;
using Relay.Report;

namespace Relay.Cli.Commands;

/// <summary>Shows what one suite found. The targets come last, where they stay on the screen.</summary>
internal sealed record SuiteView(Suite Suite, Sweep Sweep, SuiteResult Result)
{
    private string Title => $"{Suite.Name}: {Result.Cases} cases, seed {Sweep.Seed}, board {Sweep.Relay.Board.Name}";

    private ResultTable Targets => new(
        Title,
        ["Target", "Measured", "Unit", "Limit", "Published", "Result"],
        [.. Result.Targets.Select(target => new object?[]
        {
            target.Name, target.Measured, target.Unit, $"{(target.IsUpperLimit ? "≤" : "≥")} {target.Limit}",
            target.Published,
            target.IsMet switch { true => "met", false => "MISSED", null => "no cases" },
        })]);

    public void Print(Terminal terminal, int mostFailures)
    {
        foreach (ResultTable table in Result.Tables.Concat(Result.Plots.Select(AsTable)).Where(table => table.Rows.Count > 0))
        {
            ResultTables.Heading(terminal, table.Title);
            ResultTables.Print(terminal, table);
        }

        foreach (FailedCase failure in Result.Failures.Take(mostFailures))
        {
            terminal.Line($"{failure.Group}: {failure.Reason}\n  {failure.Command}");
        }

        if (Result.Failures.Count > 0)
        {
            string hint = Result.Failures.Count > mostFailures ? "; --failures prints more" : "";
            terminal.Line($"Failing cases: {Result.Failures.Count}{hint}.\n");
        }

        ResultTables.Heading(terminal, Title);
        ResultTables.Print(terminal, Targets);
    }

    public void AddTo(ReportPage page)
    {
        page.AddHeading(Title).AddText(Suite.Summary);
        AddTable(Targets with { Title = "Targets" });
        foreach (ResultPlot plot in Result.Plots)
        {
            page.Add(new XyChart(plot.Title, plot.XLabel, plot.YLabel, [.. plot.Series.Select(series =>
                new XySeries(
                    series.Name, [.. plot.X.Zip(series.Y).Where(point => double.IsFinite(point.Second))], Joined: true))]));
        }

        Result.Tables.ToList().ForEach(AddTable);
        if (Result.Failures.Count > 0)
        {
            page.AddTable($"Failing cases: {Result.Failures.Count}", ["Group", "What went wrong", "To repeat it"],
                Result.Failures.Select(failure => new[] { failure.Group, failure.Reason, failure.Command }), folded: true);
        }

        void AddTable(ResultTable table) =>
            page.AddTable(table.Title, table.Headings, table.Rows.Select(row => row.Select(ResultTable.Text)));
    }

    public JsonObject ToJson() => new()
    {
        ["name"] = Suite.Name,
        ["cases"] = Result.Cases,
        ["seed"] = Sweep.Seed,
        ["board"] = Sweep.Relay.Board.Name,
        ["met"] = Result.MeetsTargets,
        ["targets"] = new JsonArray([.. Result.Targets.Select(target => new JsonObject
        {
            ["name"] = target.Name,
            ["measured"] = ResultTables.ToJson(target.Measured),
            ["unit"] = target.Unit,
            [target.IsUpperLimit ? "at_most" : "at_least"] = target.Limit,
            ["published"] = ResultTables.ToJson(target.Published),
            ["met"] = target.IsMet,
        })]),
        ["tables"] = new JsonArray([.. Result.Tables.Concat(Result.Plots.Select(AsTable))
            .Select(table => new JsonObject { ["title"] = table.Title, ["rows"] = ResultTables.RowsToJson(table) })]),
        ["failures"] = new JsonArray([.. Result.Failures
            .Select(failure =>
                new JsonObject { ["group"] = failure.Group, ["reason"] = failure.Reason, ["command"] = failure.Command })]),
    };

    private static ResultTable AsTable(ResultPlot plot) => new(
        $"{plot.Title}. {plot.YLabel}",
        [plot.XLabel, .. plot.Series.Select(series => series.Name)],
        [.. plot.X.Index()
            .Where(x => plot.Series.Any(series => !double.IsNaN(series.Y[x.Index])))
            .Select(x => (object?[])[x.Item, .. plot.Series.Select(series => series.Y[x.Index])])]);
}
