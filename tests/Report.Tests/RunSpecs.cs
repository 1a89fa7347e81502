namespace LeanPolish.Report.Tests;

public sealed class RunSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("1", "test", "2 1 2 2 15.00")]
    [InlineData("1", "total/all", "2 3 2")]
    [InlineData("2", "mine", "100.0 100.0 2")]
    [InlineData("3", "tactic_prior", "100.0")]
    [InlineData("4", "first_pass", "10.00 5.00")]
    [InlineData("4", "all_passes", "15.00")]
    [InlineData("4", "mine", "20.00")]
    [InlineData("5", "test", "1 2 15.00 0.500")]
    [InlineData("6", "test", "10.00 15.0")]
    [InlineData("7", "reached", "4 2")]
    [InlineData("8", "test", "15.00 15.00 15.00 0.500 0.500 5.000")]
    [InlineData("9", "test/skip-l2", "1 12.00 12.00 15.00 1 1")]
    [InlineData("10", "a", "30 100 30.0 10 200 5.0")]
    [InlineData("11", $"goal/{SampleRun.Awkward}/test", "7 3 2 0.2500")]
    [InlineData("12", "linarith", "valid, not chosen")]
    public void A_run_fills_the_same_tables(string table, string row, string expected)
    {
        var cells = new Findings(RunFolder.Read(SampleRun.Write(scratch)).Evidence)
            .TableCells.Where(cell => cell.Table == table && cell.Row == $"run:{row}")
            .ToList();

        Assert.Equal(expected, string.Join(' ', cells.Select(cell => cell.Value)));
        Assert.All(cells, cell =>
            Assert.Equal((Source.Rows, Status.Unchecked, ""), (cell.Source, cell.Status, cell.Printed))
        );
    }

    [Fact]
    public void An_edit_has_the_siblings_of_its_own_round_and_only_a_verdict_that_replay_gave()
    {
        var edits = RunFolder.Read(SampleRun.Write(scratch)).Edits;

        Assert.Equal(
            [(2, "pass"), (0, "not replayed"), (0, "not replayed")],
            edits.Select(edit => (edit.Siblings.Count, edit.Verdict))
        );
        Assert.Equal(
            ["  by\n-   simp [h]\n-   ring\n+   omega", "- have h := x"],
            edits.Take(2).Select(edit => edit.Diff)
        );
    }

    [Fact]
    public void A_bare_corpus_folder_is_a_run_and_its_failed_files_save_nothing()
    {
        scratch.Report("proofs/learn/a", 100, 50);
        scratch.Lines("proofs/training_pairs.jsonl");
        scratch.Object(
            "proofs/b_report.json",
            new
            {
                File = "b.lean",
                Status = "failed",
                TokensOriginal = 100,
            }
        );

        Assert.Equal(
            "25.00",
            new Findings(RunFolder.Read(scratch.PathOf("proofs") + "/").Evidence)
                .Find("1", "proofs", "reduction")!
                .Value
        );
    }

    [Fact]
    public void A_run_that_lost_its_parts_leaves_no_earlier_table_behind()
    {
        var options = new ReportOptions(scratch.PathOf("out")) { Run = SampleRun.Write(scratch) };
        Assert.Equal(12, ReportBuilder.Build(options).RunTables);
        foreach (var folder in Directory.GetDirectories(options.Run))
        {
            Directory.Delete(folder, recursive: true);
        }

        Assert.Equal(0, ReportBuilder.Build(options).RunTables);
        Assert.Empty(Directory.GetFiles(options.Out, "run-*", SearchOption.AllDirectories));
    }

    [Fact]
    public void Saved_outputs_are_declared_in_every_format_of_the_tables_that_show_them()
    {
        var own = new Findings(RunFolder.Read(SampleRun.Write(scratch)).Evidence);
        var files = new Documents(new(null), new(PublishedCounts.Bundled()), own).Render();

        Assert.Equal(
            ["tables/run-11-leakage.tex", "tables/run-11-leakage.md", "tables/run-11-leakage.csv"],
            files.Where(file => file.Value.Contains("Stage audit used saved outputs")).Select(file => file.Key)
        );
        Assert.All(files.Where(file => file.Key.StartsWith("tables/run-", StringComparison.Ordinal)), file =>
            Assert.Contains("other inputs", file.Value)
        );
    }

    [Fact]
    public void Stages_with_one_reason_share_one_sentence()
    {
        var caveats = new Caveats([
            new("polish:a", "saved", "no Lean"),
            new("polish:b", "saved", "no Lean"),
            new("replay:a", "saved", "no Lean"),
            new("replay:b", "skipped", "no verdicts"),
            new("audit", "ran", "on a, b"),
        ]);

        Assert.Equal(
            [
                "Stages polish (every corpus) and replay:a used saved outputs: no Lean.",
                "Stage replay:b was skipped: no verdicts.",
            ],
            caveats.Sentences
        );
    }

    [Theory]
    [InlineData("run.json", "{\"stages\": 3}", "\"stages\" must be a list of objects")]
    [InlineData(
        "corpora/c/a_report.json",
        "{\"tokens_original\": 3}",
        "a_report.json, line 1: \"bytes_original\" must be a whole number"
    )]
    [InlineData("corpora/c/training_pairs.jsonl", "\n{\"file\":", "training_pairs.jsonl, line 2")]
    [InlineData("audit/leakage.json", "{}", "\"overlaps\" must be a list")]
    [InlineData("notes.txt", "", "holds no run.json")]
    public void Bad_input_is_named_and_nothing_is_written(string file, string text, string message)
    {
        scratch.Write($"run/{file}", text);

        var error = Assert.Throws<InputException>(() =>
            ReportBuilder.Build(new(scratch.PathOf("out")) { Run = scratch.PathOf("run") })
        );

        Assert.Contains(message, error.Message);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }
}
