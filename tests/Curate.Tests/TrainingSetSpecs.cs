using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static LeanPolish.Curate.Tests.Workspace;

namespace LeanPolish.Curate.Tests;

public sealed class TrainingSetSpecs : IDisposable
{
    private readonly Workspace work = new();

    public void Dispose() => work.Dispose();

    [UpstreamFact]
    public void Sites_have_the_authors_prompts_and_fields()
    {
        var saved = RowReader.Read(Path.Combine(Places.Upstream, "saved/samples/eval_sites_minif2f.jsonl")).ToList();
        var rows = saved.Select(site =>
        {
            // The samples keep their goal and context only inside the prompt.
            var blocks = Regex.Split(site.Text("prompt"), @"\n\n\[[A-Z ]+\]\n");
            var row = site.Fields.DeepClone().AsObject();
            (row["context"], row["replacement"]) = (blocks[2], site.Text("reference_replacement"));
            (row["goal_type"], row["goal_state"]) = site.Fields["goal_hash"] is null
                ? ("dead_code", "")
                : ("raw", blocks[1]);
            return row;
        });

        Curation.Run(new([work.Corpus("t", Filler(2))], [work.Corpus("minif2f", rows)], work.Out));

        Assert.Equal(6, saved.Count);
        Assert.All(saved.Zip(work.Rows("splits/sites/heldout_minif2f.jsonl")), pair =>
            Assert.All(pair.First.Fields.Where(field => field.Key != "goal_hash"), field =>
                Assert.True(JsonNode.DeepEquals(field.Value, pair.Second.Fields[field.Key]), field.Key)
            )
        );
    }

    [Fact]
    public void Long_goals_and_contexts_are_cut_by_code_points()
    {
        string Many(int count) => string.Concat(Enumerable.Repeat("𝓝", count));
        string Prompt(int extra) =>
            Prompts.LocalEdit(new(Edit("a", Many(2000 + extra), new { context = Many(1200 + extra) })));

        Assert.Contains($"[GOAL]\n{Many(2000)}\n\n[LOCAL CONTEXT]\n{Many(1200)}\n\n", Prompt(0));
        Assert.Contains($"[GOAL]\n{Many(2000)} …\n\n[LOCAL CONTEXT]\n… {Many(1200)}\n\n", Prompt(1));
    }

    [Fact]
    public void Siblings_become_pairs_and_groups()
    {
        JsonObject Sibling(string file, string replacement, string error = "failed") =>
            Edit(
                file,
                "",
                new
                {
                    type = RowTypes.RejectedAttempt,
                    outcome = "rejected",
                    replacement,
                    err_msg = error,
                }
            );
        var train = work.Corpus(
            "t",
            Edit("a.lean", ""),
            Edit("b.lean", ""),
            Edit("c.lean", "⊢ c", new { replacement = "" })
        );
        work.Beside(
            train,
            RowStreams.Rejected,
            Sibling("a.lean", "omega"),
            Sibling("a.lean", "rfl", "Unknown Tactic"),
            Sibling("a.lean", "ring"),
            Sibling("a.lean", "abel"),
            Sibling("b.lean", "rfl"),
            Sibling("z.lean", "rfl")
        );

        var summary = Curation.Run(work.Options(train));

        Assert.Equal(
            ["a.lean omega ring", "b.lean omega rfl"],
            work.Rows("splits/dpo/train.jsonl").Select(row => $"{row.File} {row.Text("chosen")} {row.Text("rejected")}")
        );
        Assert.Equal("rfl", Assert.Single(work.Rows("splits/dpo_easy/train.jsonl")).Text("rejected"));
        Assert.Equal(
            new()
            {
                ["equals_winner"] = 1,
                ["no_winner"] = 1,
                ["over_quota"] = 1,
            },
            summary.LeftOut["dpo"]
        );
        var group = work.Rows("splits/first_success/train.jsonl")[0].Fields["candidates"]!.AsArray();
        Assert.Equal(
            ["abel false", "omega true", "rfl false", "ring false"],
            group.Select(candidate => $"{candidate!["raw"]} {candidate["is_accepted"]}").Order()
        );
        Assert.Equal(Prompts.Delete, Assert.Single(work.Rows("splits/sft/validation.jsonl")).Text("completion"));
    }

    [Fact]
    public void Pools_become_ranking_rows_unless_their_goal_is_held_out()
    {
        (string Tactic, string Outcome)[] menu =
        [
            ("rfl", "rejected_kernel"),
            ("ring", "chosen"),
            ("abel", "valid_not_chosen"),
            ("omega", "valid_not_chosen"),
            ("positivity", "skipped_length"),
        ];
        JsonObject Pool(string file, string goal) =>
            Edit(
                file,
                goal,
                new
                {
                    goal_type = "",
                    candidates = menu.Select(entry => new { final_tac = entry.Tactic, outcome = entry.Outcome }),
                }
            );
        var train = work.Corpus("t", Filler(2));
        work.Beside(train, RowStreams.Pools, Pool("a.lean", "⊢ a"), Pool("a.lean", "⊢ a"), Pool("b.lean", "⊢ held"));

        var summary = Curation.Run(work.Options(train));

        Assert.Equal(
            ["rfl false", "ring true", "abel true", "omega false"],
            work.Rows("splits/ranking/train.jsonl").Select(row => $"{row.Text("completion")} {row.Fields["label"]}")
        );
        Assert.Equal(new() { ["heldout_goal"] = 1, ["repeated_site"] = 1 }, summary.LeftOut["ranking"]);
    }

    [Fact]
    public void A_suggestion_does_not_give_its_label_away()
    {
        var train = work.Corpus("t", Filler(2));
        object[] candidates =
        [
            new
            {
                menu_name = "simp?",
                final_tac = "by simp only [le_refl]",
                outcome = "chosen",
            },
        ];
        work.Beside(train, RowStreams.Pools, Edit("a.lean", "⊢ a", new { goal_type = "", candidates }));

        Curation.Run(work.Options(train));

        var row = Assert.Single(work.Rows("splits/ranking/train.jsonl"));
        Assert.Equal(("by simp?", "by simp only [le_refl]"), (row.Text("completion"), row.Text("final_tac")));
    }

    [Fact]
    public void Whole_proofs_apply_every_round_and_their_texts_travel_with_the_release()
    {
        const string Input = "example : α = α := by\n  skip\n  exact rfl\n";
        var second = Input.Replace("exact rfl", "rfl");
        var name = $"texts/{Sha256.Of(second)}.lean";
        work.Scratch.Write("src/a.lean", Input);
        work.Scratch.Write("src/h.lean", "theorem held : 1 < 2 := by decide\n");
        work.Scratch.Write($"t/{name}", second);
        var train = work.Corpus(
            "t",
            At(second, "  skip\n", "", new { base_file = name, content_sha256 = Sha256.Of(second) }),
            At(Input, "exact rfl", "rfl", new { }),
            Edit("z.lean", "⊢ z")
        );

        Curation.Run(work.Options(train) with { Roots = [work.Scratch.PathOf("src")] });

        var pair = Assert.Single(work.Rows("splits/whole_proof/train.jsonl"));
        Assert.Equal(
            (Prompts.WholeProof(Input), "```lean4\nexample : α = α := by\n  rfl\n```"),
            (pair.Text("prompt"), pair.Text("completion"))
        );
        Assert.Equal(
            second,
            File.ReadAllText(Path.Combine(work.Out, work.Rows("shards/t/training_pairs.jsonl.gz")[0].Text("base_file")))
        );
        File.Delete(work.Scratch.PathOf($"t/{name}"));
        Assert.Contains(
            "line 1: no texts/",
            Assert.Throws<InputException>(() => Curation.Run(work.Options(train))).Message
        );
    }

    [Theory]
    [InlineData(10, "a\n  ring\nb\n", "")]
    [InlineData(12, null, "size_differs")]
    public void The_authors_cleanup_rows_are_applied_by_line(int fewer, string? text, string failure)
    {
        const string Input = "a\n  ring\n  <;> rfl\nb\n";
        var edits = new ProofEdits();
        edits.Add(
            new(
                Edit(
                    "a",
                    "",
                    new
                    {
                        type = RowTypes.WarningCleanup,
                        start_byte = 0,
                        end_byte = 0,
                        line = 3,
                        original = "<;> rfl",
                        bytes_shortened = Input.Length - fewer,
                    }
                )
            )
        );

        Assert.Equal((text, failure), edits.Rebuild(SourceText.From(Input), new(work.Out)));
    }

    [Theory]
    [InlineData("omega")]
    [InlineData("a tactic that saves no bytes")]
    public void One_whole_proof_in_nine_is_left_unchanged_and_a_file_with_a_leak_is_left_out(string replacement)
    {
        var files = Enumerable.Range(0, 20).Select(index => $"f{index}.lean").ToList();
        files.ForEach(file => work.Scratch.Write($"src/{file}", "0123456789nlinarith [h0]"));
        var rows = files
            .Select(file => Edit(file, "⊢ p", new { original = "nlinarith [h0]" }))
            .Append(Edit("f0.lean", "⊢ q", new { goal_type = "⊢ held", replacement }));

        work.Scratch.Write("src/h.lean", "theorem held : False := sorry");
        var summary = Curation.Run(work.Options(work.Corpus("t", rows)) with { Roots = [work.Scratch.PathOf("src")] });

        var pairs = work.Rows("splits/whole_proof/train.jsonl");
        Assert.Equal(
            (18, 2),
            (
                pairs.Count,
                pairs.Count(pair => pair.Text("prompt").Contains(pair.Text("completion"), StringComparison.Ordinal))
            )
        );
        Assert.Equal(new() { ["holds_barred_edit"] = 1, ["not_in_train_split"] = 1 }, summary.LeftOut["whole_proof"]);
    }

    private static JsonObject At(string text, string original, string replacement, object changes)
    {
        var (row, start) = (
            Edit("a.lean", $"⊢ {original}", changes),
            Encoding.UTF8.GetByteCount(text[..text.IndexOf(original, StringComparison.Ordinal)])
        );
        (row["start_byte"], row["end_byte"], row["original"], row["replacement"]) = (
            start,
            start + original.Length,
            original,
            replacement
        );
        return row;
    }
}
