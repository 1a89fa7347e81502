using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class RecipeSpecs : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    // From CPython 3.11: x = list(range(count)); random.Random(seed).shuffle(x)
    [Theory]
    [InlineData(42, 10, new[] { 7, 3, 2, 8, 5, 6, 9, 4, 0, 1 })]
    [InlineData(0, 7, new[] { 4, 2, 1, 0, 5, 3, 6 })]
    [InlineData(4294967301, 8, new[] { 5, 6, 1, 0, 4, 7, 3, 2 })]
    [InlineData(42, 10517, new[] { 9320, 7627, 5926, 10251, 4261, 8966, 5945, 9762, 5823, 5878 })]
    public void The_shuffle_is_Pythons(long seed, int count, int[] head) =>
        Assert.Equal(head, new PythonRandom(seed).Shuffle(Enumerable.Range(0, count)).Take(10));

    [Fact]
    public void The_split_has_the_members_that_Python_gives()
    {
        var summary = Curation.Run(work.Options(work.Corpus("t", Filler(150))));

        Assert.Equal(
            ["f20.lean", "f62.lean", "f84.lean"],
            work.Rows("splits/sft/validation.jsonl").Select(row => row.File)
        );
        Assert.Equal((147, 3), (summary.TrainFiles, summary.ValidationFiles));
        Assert.Equal(["\uFF21", "𝓝"], FileSplit.Sorted(["𝓝", "\uFF21"]));
    }

    [Fact]
    public void Rows_of_incomplete_files_are_kept_only_when_asked_for()
    {
        var options = work.Options(
            work.Corpus(
                "t",
                Edit("a.lean", "⊢ a", new { file_incomplete = true }),
                Edit("b.lean", "⊢ b", new { file_incomplete = false })
            )
        );

        Assert.Equal(new("file_incomplete", 1), Assert.Single(Curation.Run(options).Dropped));
        Assert.Equal(2, Curation.Run(options with { KeepIncomplete = true }).Kept);
    }

    [Fact]
    public void Rows_are_dropped_for_the_first_reason_in_the_authors_order()
    {
        var train = work.Corpus(
            "t",
            Edit("a.lean", "⊢ a", new { outcome = "rejected" }),
            Edit(
                "b.lean",
                "⊢ b",
                new
                {
                    original = "abc",
                    replacement = "⊢",
                    goal_type = "barred",
                }
            ),
            Edit("c.lean", "⊢ c", new { goal_type = "barred" }),
            Edit("d.lean", "⊢ c", new { goal_type = "barred" }),
            Edit("e.lean", "", new { goal_type = "⊢  held" }),
            Edit("f_linter.lean", ""),
            Edit("g.lean", "", new { goal_type = "cleanup", outcome = (string?)null }),
            Edit("h.lean", "⊢ held")
        );

        var summary = Curation.Run(
            work.Options(train, Edit("x.lean", "⊢ held", new { goal_type = "barred" }), Edit("x.lean", "")) with
            {
                Recipe = CurateRecipe.Paper,
            }
        );

        Assert.Equal(
            ["a not_accepted", "b not_shorter", "c heldout_goal", "d heldout_goal", "e heldout_goal", "g duplicate"],
            work.Rows("dropped.jsonl").Select(row => $"{row.File[0]} {row.Text("reason")}")
        );
        Assert.Equal((8, 2, 6, 1), (summary.Read, summary.Kept, summary.Dropped.Values.Sum(), summary.LinterRows));
        var shard = work.Rows("shards/t/training_pairs.jsonl.gz");
        Assert.Equal("f_linter.lean", Assert.Single(shard, row => (bool)row.Fields["linter_output"]!).File);
        Assert.Equal(
            6,
            shard.Count(row => row.Text("curation_split") == "dropped" && row.Text("drop_reason").Length > 0)
        );
    }

    [Theory]
    [InlineData(LeakageLevel.Goal, "a")]
    [InlineData(LeakageLevel.Renamed, "ab")]
    [InlineData(LeakageLevel.Statement, "b")]
    public void A_stricter_level_drops_more(LeakageLevel level, string dropped)
    {
        work.Scratch.Write("src/a.lean", "theorem a : 1 = 1 := rfl");
        work.Scratch.Write("src/b.lean", "theorem b (n : ℕ) : n = n := rfl");
        work.Scratch.Write("src/h.lean", "theorem h (m : ℕ) : m = m := rfl");
        var options = work.Options(
            work.Corpus("t", Edit("a.lean", "x : ℕ\n⊢ p x"), Edit("b.lean", "y : ℕ\n⊢ p y")),
            Edit("h.lean", "x : ℕ\n⊢ p x")
        );

        Curation.Run(
            options with
            {
                Recipe = CurateRecipe.Paper,
                DropLevels = [level],
                Roots = [work.Scratch.PathOf("src")],
            }
        );

        Assert.Equal(dropped, string.Concat(work.Rows("dropped.jsonl").Select(row => row.File[0])));
    }

    [Fact]
    public void Only_rows_that_passed_are_kept_on_request_and_a_failure_hides_no_duplicate()
    {
        var options = work.Options(work.Corpus("t", Edit("a.lean", ""), Edit("b.lean", ""), Edit("c.lean", "⊢ c"))) with
        {
            RequirePass = true,
        };
        Json.WriteLines(
            work.Scratch.PathOf("replay/t/x.kernel_verified.jsonl"),
            [Edit("b.lean", "", new { kernel_verdict = "pass" }), Edit("a.lean", "", new { kernel_verdict = "fail" })]
        );

        Assert.Contains(
            "No training row has a verdict",
            Assert.Throws<InputException>(() => Curation.Run(options)).Message
        );
        Curation.Run(options with { Verdicts = [work.Scratch.PathOf("replay")] });

        Assert.Equal(
            [("a.lean", "fail"), ("c.lean", "not replayed")],
            work.Rows("dropped.jsonl").Select(row => (row.File, row.Text("detail")))
        );
        Assert.Equal(
            ["fail", "pass", ""],
            work.Rows("parquet/t/training/0000.parquet").Select(row => row.Text("kernel_verdict"))
        );
    }
}
