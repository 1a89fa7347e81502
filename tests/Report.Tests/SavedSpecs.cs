namespace LeanPolish.Report.Tests;

public sealed class SavedSpecs : IDisposable
{
    private const string Leakage = "experiments/metrics/results/dedup_leakage.json";

    private static readonly string Saved = Path.Combine(Places.Upstream, "saved");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [UpstreamFact]
    public void The_authors_files_give_the_bundled_cells()
    {
        static IEnumerable<Cell> Cells(Findings findings) =>
            findings.TableCells.Concat(findings.TextCells).Select(cell => cell with { Origin = "" });

        var saved = new Findings(SavedCheckout.Read(Saved));

        Assert.Equal(Cells(new(PublishedCounts.Bundled())), Cells(saved));
        Assert.All(saved.TableCells.Where(cell => cell.Table == "2"), cell =>
            Assert.DoesNotContain("bundled", cell.Origin)
        );
    }

    [UpstreamFact]
    public void Each_bundled_count_is_what_its_origin_holds()
    {
        var present = PublishedCounts
            .All.Where(count => count.Path != "" && File.Exists(Path.Combine(Saved, count.File)))
            .GroupBy(count => count.File)
            .ToList();

        Assert.NotEmpty(present);
        foreach (var counts in present)
        {
            var file = new SavedFile(Path.Combine(Saved, counts.Key));
            Assert.All(counts, count =>
                Assert.Equal((double)count.Value, (double)file.Read(count.Path), tolerance: 1e-6)
            );
        }
    }

    [UpstreamFact]
    public void A_changed_count_changes_its_cell_and_no_other()
    {
        Change("experiments/metrics/results/recompute_numbers_port.json", "\"savings1\":1316", "\"savings1\":1317");
        Change("experiments/controls/results/tables.md", "9.31 (2,059;", "9.31 (2,159;");

        var differing = new Findings(SavedCheckout.Read(scratch.Root)).TableCells.Where(cell => cell.Differs);

        Assert.Equal(
            [("2", "sft_qwen", "1317"), ("4", "frozen_hybrid", "9.76")],
            differing.Select(cell => (cell.Table, cell.Row, cell.Value))
        );
    }

    [UpstreamFact]
    public void A_zero_denominator_differs_and_is_not_quoted()
    {
        Change(
            "experiments/metrics/results/linter_baseline.json",
            "\"tokens_original\":13637822",
            "\"tokens_original\":0"
        );

        var cell = new Findings(SavedCheckout.Read(scratch.Root)).Find("5", "goedel", "linter")!;

        Assert.Equal(("undefined", Status.Differs), (cell.Value, cell.Status));
    }

    [UpstreamFact]
    public void The_authors_sample_records_are_recomputed()
    {
        var findings = new Findings(SavedCheckout.Read(Path.Combine(Saved, "samples")));
        (string, Source) Cell(string method, string column) =>
            findings.Find("2", method, $"minif2f/{column}") is { } cell ? (cell.Value, cell.Source) : default;

        // All six outputs are successes, and five of them are deletions.
        Assert.Equal(("100.0", Source.Rows), Cell("sft", "all"));
        Assert.Equal(("100.0", Source.Rows), Cell("sft", "tactic"));
        Assert.Equal(("83.3", Source.Rows), Cell("delete_rule", "all"));
        Assert.Equal(Cell("reference", "tokens"), Cell("sft", "tokens"));
        Assert.Equal(("84.5", Source.Counts), Cell("dpo", "all"));
    }

    [Theory]
    [InlineData("results_data/data", "results_data/exp1_sft_dpo")]
    [InlineData("saved_records/sites", "saved_records/sft_dpo")]
    public void Records_are_found_in_both_of_the_authors_layouts(string sites, string outputs)
    {
        scratch.Lines($"{sites}/eval_sites_c.jsonl", SampleRun.Site("a", 0, "exact h", "rfl"));
        scratch.Lines($"{outputs}/cands_sft.jsonl", SampleRun.Output("a", 0, "greedy", "rfl"));
        scratch.Lines(
            $"{outputs}/verify_chunks/chunk_000.kernel_verified.jsonl",
            SampleRun.Output("a", 0, "greedy", "rfl", "pass")
        );

        Assert.Equal(1, SavedCheckout.Read(scratch.Root).Counts.Find("editing/c/sft/successes")!.Value);
    }

    [Theory]
    [InlineData("{\n\"overlaps\": }", "dedup_leakage.json, line 2: this is not a JSON object")]
    [InlineData("{\"overlaps\": {}}", "there is no count at \"overlaps|goedel__vs__minif2f|size_a\"")]
    public void A_damaged_file_is_an_error_and_not_a_fallback(string text, string message)
    {
        scratch.Write(Leakage, text);

        Assert.Contains(message, Assert.Throws<InputException>(() => SavedCheckout.Read(scratch.Root)).Message);
    }

    [Fact]
    public void A_folder_with_nothing_of_the_authors_is_an_error() =>
        Assert.Contains(
            "none of the authors' result files",
            Assert.Throws<InputException>(() => SavedCheckout.Read(scratch.Root)).Message
        );

    private void Change(string file, string from, string to) =>
        scratch.Write(file, File.ReadAllText(Path.Combine(Saved, file)).Replace(from, to));
}
