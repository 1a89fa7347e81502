using PuppeteerSharp;

namespace LeanPolish.Curate.Tests;

/// <summary>A reviewer's way from the audit's page to a release.</summary>
public sealed class ReviewSpecs : IDisposable
{
    private const string Training = """
        {"id": "<img src=x>", "code": "theorem a (y : ℝ) (k : 0 < y) (l : y < 1) : (y ^ 2) < y := sorry"}
        {"id": "changed", "code": "def m := 12\ntheorem mine (b : ℕ) (hb : b = 2004) : b % m = 4 := sorry"}
        {"id": "cited", "code": "theorem Imo1959P1 : True := sorry"}
        """;

    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [NeedsFact("chromium")]
    public async Task A_pair_that_is_overruled_on_the_page_stays_in_the_release()
    {
        RowSource[] train = [new("train", work.Scratch.Write("train.jsonl", Training))];
        RowSource[] heldout =
        [
            Lean(
                "first",
                "theorem square (x : ℝ) (h : 0 < x) (g : x < 1) : x ^ 2 < x := sorry\ntheorem unseen : 1 ≠ 7 := sorry"
            ),
            Lean(
                "second",
                "def m := 12\ntheorem rest (a : ℕ) (h : a = 2004) : a % m = 0 := sorry\ntheorem imo_1959_p1 : False := sorry"
            ),
        ];
        LeakageAudit.Run(new(train, heldout, work.Out));
        await using var browser = await Chromium.LaunchAsync();
        var page = await browser.NewPageAsync();
        var errors = new List<string>();
        page.PageError += (_, error) => errors.Add(error.Message);
        await page.GoToAsync(new Uri(Path.Combine(work.Out, LeakageAudit.PageFile)).AbsoluteUri, Chromium.Patience);

        Assert.Equal("first: 1 of 2 leaked|second: 2 of 2 leaked", await ShownAsync(page, "h2"));
        Assert.Equal("<img src=x>|changed|cited", await ShownAsync(page, "td:first-child b"));

        await page.SelectAsync("#level", "source");
        Assert.Equal("cited", await ShownAsync(page, "td:first-child b"));

        await page.SelectAsync("#level", "");
        await page.SelectAsync("#benchmark", "second");
        await page.TypeAsync("#search", "2004");
        await page.ClickAsync("tr:not([hidden]) summary");
        Assert.Equal("4|0", await ShownAsync(page, "mark"));
        Assert.Equal("def m := 12", await ShownAsync(page, "details pre"));

        await page.ClickAsync("tr:not([hidden]) input");
        var release = Curation.Run(
            new(train, heldout, work.Scratch.PathOf("release")) { Decisions = [await SaveAsync(page)] }
        );

        Assert.Empty(errors);
        Assert.Equal((1, 1), (release.Kept, release.Overruled));
        Assert.Equal(
            "changed",
            RowReader.Read(work.Scratch.PathOf("release/shards/train/theorems.jsonl")).Single().Text("id")
        );
    }

    [Fact]
    public void A_file_that_holds_no_decisions_is_refused()
    {
        var train = new RowSource("train", work.Scratch.Write("train.jsonl", Training));

        var error = Assert.Throws<InputException>(() =>
            Curation.Run(new([train], [], work.Out) { Decisions = [train.Path] })
        );

        Assert.Contains("decision", error.Message);
    }

    private static Task<string> ShownAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>(
            "s => [...document.querySelectorAll(s)].filter(e => e.checkVisibility()).map(e => e.textContent).join('|')",
            selector
        );

    private async Task<string> SaveAsync(IPage page)
    {
        var session = await page.CreateCDPSessionAsync();
        await session.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = work.Scratch.Root }
        );
        await page.ClickAsync("#save");

        var file = work.Scratch.PathOf("decisions.jsonl");
        using var patience = new CancellationTokenSource(Chromium.Patience);
        while (new FileInfo(file) is not { Exists: true, Length: > 0 })
        {
            await Task.Delay(50, patience.Token);
        }

        return file;
    }

    private RowSource Lean(string name, string text) => new(name, work.Scratch.Write($"{name}.lean", text));
}
