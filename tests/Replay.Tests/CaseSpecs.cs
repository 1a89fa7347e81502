using System.Text.Json.Nodes;

namespace LeanPolish.Replay.Tests;

/// <summary>The rows in Cases/, each of which carries the verdict that it should get.</summary>
public sealed class CaseSpecs
{
    private static readonly string Cases = Path.Combine(Places.Root, "tests", "Replay.Tests", "Cases");

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    [InlineData(ReplayMode.Plain)]
    public async Task Every_row_gets_its_expected_verdict_and_a_second_run_is_all_cached(ReplayMode mode)
    {
        using var scratch = new Scratch();
        var options = new ReplayOptions
        {
            Mode = mode,
            Roots = [Cases],
            Jobs = 2,
        };

        var (first, rows) = await ReplayAsync(scratch, options);
        var (second, again) = await ReplayAsync(scratch, options);

        Assert.Equal(
            rows.Select(row => (row.Text("case"), row.Text("expected_verdict"))),
            rows.Select(row => (row.Text("case"), row.Text("kernel_verdict")))
        );
        Assert.Equal(rows.Select(row => row.Fields.ToJsonString()), again.Select(row => row.Fields.ToJsonString()));
        Assert.Equal(rows.Count(row => row.Fields["kernel_mode"] is not null), second.Cached);
        Assert.Equal(
            rows.Count(row => row.Text("expected_verdict") is not ("pass" or "skipped_type")),
            first.NotHolding
        );
    }

    [Fact]
    public async Task Splice_only_gives_the_verdicts_that_need_no_lean_and_never_passes()
    {
        using var scratch = new Scratch();
        string[] early = ["skipped_type", "source_missing", "ambiguous_source", "stale_provenance", "splice_mismatch"];

        var (_, rows) = await ReplayAsync(scratch, new() { SpliceOnly = true, Roots = [Cases] });

        Assert.Equal(
            rows.Select(row =>
                early.Contains(row.Text("expected_verdict")) ? row.Text("expected_verdict") : "splice_ok"
            ),
            rows.Select(row => row.Text("kernel_verdict"))
        );
    }

    [UpstreamFact]
    public async Task The_authors_recorded_edits_splice_exactly()
    {
        using var scratch = new Scratch();
        var data = Path.Combine(Places.Upstream, "data");
        var files = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(data, "expected-counts.json")))![
            "files"
        ]!.AsObject();
        var rows = files
            .SelectMany(file => file.Value!["recorded"]?["edits"]?.AsArray() ?? [])
            .Select(edit => new Row(edit!.DeepClone().AsObject()))
            .ToList();
        rows.ForEach(row => row.Fields["corpus"] = "minif2f");
        Json.WriteLines(scratch.PathOf("rows.jsonl"), rows.Select(row => row.Fields));

        var summary = await Replayer.RunAsync(
            [scratch.PathOf("rows.jsonl")],
            scratch.Root,
            new() { SpliceOnly = true, Roots = [data] },
            default
        );
        var spliced = SourceText
            .Read(Path.Combine(data, "amc12_2000_p5.lean"))
            .Splice(
                rows.Where(row => row.File.Contains("amc12_2000_p5", StringComparison.Ordinal))
                    .Select(row => new Edit(row.Span!.Value, row.Replacement))
            );

        Assert.Equal(new("splice_ok", 4), Assert.Single(summary.Verdicts));
        Assert.Equal(Sha256.OfFile(Path.Combine(data, "amc12_2000_p5_shortened.lean")), spliced.Hash);
    }

    private static async Task<(ReplaySummary, List<Row>)> ReplayAsync(Scratch scratch, ReplayOptions options) =>
        (
            await Replayer.RunAsync([Path.Combine(Cases, "rows.jsonl")], scratch.Root, options, default),
            [.. RowReader.Read(scratch.PathOf("rows.kernel_verified.jsonl"))]
        );
}
