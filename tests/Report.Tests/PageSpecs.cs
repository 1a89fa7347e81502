using PuppeteerSharp;

namespace LeanPolish.Report.Tests;

public sealed class PageSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("chromium")]
    public async Task The_page_works_offline_on_a_phone_and_keeps_text_as_text()
    {
        await using var browser = await Chromium.LaunchAsync();
        var page = await browser.NewPageAsync();
        var trouble = new List<string>();
        page.PageError += (_, error) => trouble.Add(error.Message);
        page.Request += (_, request) =>
            trouble.AddRange(
                new[] { request.Request.Url }.Where(url =>
                    !url.StartsWith("data:", StringComparison.Ordinal)
                    && !url.EndsWith("index.html", StringComparison.Ordinal)
                )
            );
        await page.SetViewportAsync(new() { Width = 375, Height = 700 });

        await OpenAsync(page, SampleRun.Write(scratch));
        await page.EvaluateExpressionAsync(
            "document.querySelectorAll('details').forEach(details => details.open = true)"
        );

        Assert.Empty(trouble);
        Assert.Equal("LeanPolish report", await page.GetTitleAsync());
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, 375);
        Assert.Equal(
            13,
            await page.EvaluateExpressionAsync<int>(
                "[...document.images].filter(image => image.naturalWidth > 0).length"
            )
        );
        Assert.Equal(81, await CountAsync(page, "#table-02-editing td.counts.match"));
        Assert.Equal(84, await CountAsync(page, "#table-09-ablation td.quoted"));
        Assert.Equal(2, await CountAsync(page, "script"));
        Assert.Contains(SampleRun.Awkward, await TextAsync(page, "#table-run-01-corpora"));
        Assert.Contains("no <b>input</b> changed", await TextAsync(page, "#run"));
        Assert.Contains("From saved outputs", await TextAsync(page, "#table-run-11-leakage .tag"));
        Assert.Equal(
            ("pass", "+   omega"),
            (await TextAsync(page, ".edit .verdict"), await TextAsync(page, ".edit ins"))
        );
        Assert.Contains(SampleRun.AwkwardGoal.Split('\n')[1], await TextAsync(page, ".edit"));
        Assert.Contains("ring: ring failed", await TextAsync(page, ".edit"));
    }

    [NeedsFact("chromium")]
    public async Task Thirty_thousand_edits_are_searched_but_only_a_page_of_them_is_shown()
    {
        scratch.Lines(
            "many/training_pairs.jsonl",
            Enumerable
                .Range(0, 30_000)
                .Select(n => SampleRun.Edit($"f{n / 10}.lean", n, $"exact fact_{n}_h", n % 3 == 0 ? "omega" : "rfl"))
        );
        await using var browser = await Chromium.LaunchAsync();
        var page = await browser.NewPageAsync();
        await OpenAsync(page, scratch.PathOf("many"));
        Assert.Equal(
            ("30,000 of 30,000 edits", 25),
            (await TextAsync(page, "#found"), await CountAsync(page, ".edit"))
        );

        await page.TypeAsync("#search", "OMEGA");
        await page.ClickAsync("#more");
        Assert.Equal(
            ("10,000 of 30,000 edits", 50),
            (await TextAsync(page, "#found"), await CountAsync(page, ".edit"))
        );

        await page.TypeAsync("#search", " _29997_");
        Assert.Equal(
            ("1 of 30,000 edits", "f2999.lean:3"),
            (await TextAsync(page, "#found"), await TextAsync(page, ".edit b"))
        );
    }

    private static Task<int> CountAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<int>("selector => document.querySelectorAll(selector).length", selector);

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);

    private async Task OpenAsync(IPage page, string run)
    {
        await page.GoToAsync(
            new Uri(ReportBuilder.Build(new(scratch.PathOf("out")) { Run = run }).Page).AbsoluteUri,
            timeout: Chromium.Patience
        );
        await page.WaitForSelectorAsync(".edit", new() { Timeout = Chromium.Patience });
    }
}
