using System.Globalization;
using Microsoft.Playwright;

namespace Relay.Report.Tests;

/// <summary>Uses a page as a reader would, in the system's Chromium with the network off.</summary>
[TestClass]
public sealed class BrowserTests : IDisposable
{
    private const string Markup = "</script><img src=x onerror=\"document.title='run'\"><b>I&amp;A";
    private const string Chromium = "/usr/bin/chromium";

    private static IPlaywright? _playwright;
    private static IBrowser? _browser;

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _problems = [];

    [ClassCleanup]
    public static async Task CloseBrowser()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    public void Dispose() => _folder.Dispose();

    [TestCleanup]
    public void NothingFailedOrWasFetched() => Assert.IsEmpty(_problems, string.Join('\n', _problems));

    [TestMethod]
    public async Task EveryChartIsDrawnAndNamesStayText()
    {
        IPage page = await Open(Sample(Markup));

        Assert.AreEqual(Markup, await page.TitleAsync());
        Assert.AreEqual(0, await page.Locator("img").CountAsync());
        Assert.AreEqual(Markup, await page.Locator(".legend span").First.TextContentAsync());
        Assert.AreEqual(Markup, await page.Locator(".events td").Nth(2).TextContentAsync());
        for (int chart = 0; chart < 4; chart++)
        {
            Assert.IsGreaterThan(50, await ColouredPixels(page, chart), $"chart {chart}");
        }

        await page.Locator(".legend button").First.ClickAsync();
        Assert.AreEqual(0, await ColouredPixels(page, 0));
    }

    [TestMethod]
    public async Task TheCursorReadsEveryChartAtOneTime()
    {
        IPage page = await Open(Sample("IA"));

        await page.Locator(".plot").First.HoverAsync(new() { Position = new() { X = 900, Y = 60 } });

        double cursorMs = Number((await page.Locator("#cursor").TextContentAsync())!.Split(' ')[1]);
        Assert.IsInRange(600, 800, cursorMs);
        Assert.AreEqual(cursorMs, Number((await page.Locator(".legend b").Nth(1).TextContentAsync())!), 1);
        Assert.AreEqual(3, await page.Locator(".cursor:visible").CountAsync());
    }

    [TestMethod]
    public async Task DraggingAndEventsZoomAndADoubleClickShowsAll()
    {
        IPage page = await Open(Sample("IA"));
        ILocator plot = page.Locator(".plot").First;

        await plot.DragToAsync(
            plot, new() { SourcePosition = new() { X = 400, Y = 60 }, TargetPosition = new() { X = 510, Y = 60 } });
        (double from, double to) = await View(page);
        Assert.AreEqual(100, to - from, 5);
        Assert.AreEqual(245, from, 10);

        await plot.DblClickAsync();
        Assert.AreEqual((0, 1000), await View(page));

        await page.Locator(".events button").ClickAsync();
        Assert.AreEqual((440, 590), await View(page));
        Assert.AreEqual("Cursor 500.0 ms", await page.Locator("#cursor").TextContentAsync());
    }

    [TestMethod]
    public async Task ChartsWithNothingToDrawDoNoHarm()
    {
        IPage page = await Open(new ReportPage("Empty").AddEvents([]).AddStatus("No lanes", [])
            .Add(new TimeChart(
                "One missing sample", "V", [new("VA", [0], [float.NaN]), new("VB", [], [])])
            { Logarithmic = true })
            .Add(new XyChart("No points", "x", "y", [new("none", [(double.NaN, 1)])])));

        await page.Locator(".plot").Nth(1).HoverAsync();

        Assert.AreEqual("–", await page.Locator(".legend b").First.TextContentAsync());
    }

    // The index is the time in milliseconds, so that a reading shows where it was taken.
    private static ReportPage Sample(string name)
    {
        double[] timesS = [.. Enumerable.Range(0, 4001).Select(i => i / 4000.0)];
        float[] current = [.. timesS.Select(t => (float)((t < 0.5 ? 400 : 5000) * Math.Sin(100 * Math.PI * t)))];
        return new ReportPage(name, name).AddFacts((name, name)).AddWarnings([name]).AddEvents([new(0.5, name, name)])
            .Add(new TimeChart(name, "A", [new(name, timesS, current)]) { Note = name })
            .Add(new TimeChart("Index", "",
                [new("index", timesS, [.. timesS.Select(t => (float)(t * 1000))])])
            { Thresholds = [new(name, 500)] })
            .AddStatus("Outputs", [new(name, false, [0.5, 0.7])])
            .Add(new XyChart(
                "Plane", name, name, [new(name, [(0, 0), (3, 4)], Joined: true), new("dots", [(1, 2)])])
            { EqualScales = true })
            .AddTable(name, [name], [[name]]);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static async Task<(double FromMs, double ToMs)> View(IPage page)
    {
        string[] words = (await page.Locator("#view").TextContentAsync())!.Split(' ');
        return (Number(words[0]), Number(words[2]));
    }

    // Grid lines and text are grey, so strong colour is a signal.
    private static Task<int> ColouredPixels(IPage page, int chart) => page.Locator("canvas").Nth(chart).EvaluateAsync<int>("""
        canvas => {
          const rgba = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
          return rgba.filter((red, i) => i % 4 === 0 && rgba[i + 3] > 128 && Math.abs(red - rgba[i + 2]) > 120).length;
        }
        """);

    private async Task<IPage> Open(ReportPage report)
    {
        if (!File.Exists(Chromium))
        {
            Assert.Inconclusive($"Skipped: {Chromium} is not installed.");
        }

        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Chromium, Args = ["--disable-gpu"] });
        report.Write(_folder.PathOf("report.html"));
        string address = new Uri(_folder.PathOf("report.html")).AbsoluteUri;
        IPage page = await _browser.NewPageAsync(new() { Offline = true, ViewportSize = new() { Width = 1280, Height = 1400 } });
        page.PageError += (_, error) => _problems.Add(error);
        page.Console += (_, message) => _problems.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) => _problems.AddRange(request.Url == address ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }
}
