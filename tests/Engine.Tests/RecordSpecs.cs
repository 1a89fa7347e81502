namespace LeanPolish.Engine.Tests;

/// <summary>What the records of the cases say.</summary>
public sealed class RecordSpecs
{
    [Fact]
    public async Task Siblings_are_the_entries_that_failed_and_a_missing_tactic_is_none()
    {
        var rows = (await RowsAsync("FirstSuccess")).FindAll(row =>
            row.Original.StartsWith("by\n", StringComparison.Ordinal)
        );

        Assert.Equal(
            ["1 by omega", "2 by rfl", "3 by norm_cast", "4 by decide"],
            rows.Select(row => $"{row.Number("rank_in_attempt")} {row.Replacement}")
        );
        Assert.Single(rows.DistinctBy(row => row.AttemptId));
        Assert.Equal(
            """["ring","abel","norm_num","positivity","linarith"]""",
            rows[0].Fields["unavailable_tactics"]!.ToJsonString()
        );
        Assert.Equal("𝓍 b : Nat\nh : 𝓍 < b\n⊢ 𝓍 + 1 ≤ b + 3", rows[0].GoalState);
        Assert.Equal(GoalHash.Of(rows[0].GoalType), rows[0].Text("goal_type_sha256"));
    }

    [Fact]
    public async Task A_complete_pool_has_an_outcome_for_every_entry()
    {
        var candidates = (await CaseSpecs.PlayAsync("CompleteMenu")).Pools[0]["candidates"]!
            .AsArray()
            .ToDictionary(entry => (string)entry!["menu_name"]!, entry => (string)entry!["outcome"]!);

        Assert.Equal(Menu.Entries, candidates.Keys);
        Assert.Equal(
            ("rejected_kernel", "unavailable", "valid_not_chosen", "chosen"),
            (candidates["rfl"], candidates["ring"], candidates["decide"], candidates["omega"])
        );
    }

    [Fact]
    public async Task A_later_round_names_a_stored_text_that_it_is_exact_against()
    {
        var result = await CaseSpecs.PlayAsync("FixpointCrlf");
        var row = result.Report.TrainingPairs.Select(fields => new Row(fields)).Single(row => row.Number("round") == 2);
        var stored = SourceText.From(result.Texts[row.Text("base_file")]);

        Assert.Equal(
            (stored.Hash, "  have feeds : a ≠ b := Nat.ne_of_lt h\r\n"),
            (row.ContentSha256, stored.Slice(row.Span!.Value))
        );
    }

    [Fact]
    public async Task A_lemma_and_its_calls_are_one_group_and_a_veto_is_recorded()
    {
        var rows = await RowsAsync("Generalization");

        Assert.Equal(4, Assert.Single(rows.Where(row => row.Outcome == "accepted").CountBy(row => row.GroupId)).Value);
        Assert.Contains(rows, row =>
            row.Type == RowTypes.L2Detection
            && row.Text("context").Contains("reason=g3_no_generalization_1ge1", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task The_edits_of_a_proof_that_rests_on_an_axiom_make_one_row()
    {
        var row = Assert.Single(await RowsAsync("MaxAssumes"));

        Assert.Equal("joined", row.Text("family"));
        Assert.Matches("(?s)have idle.*have spare", row.Text("original"));
    }

    [Fact]
    public async Task Rows_of_max_name_the_family_that_made_them()
    {
        var families = new SortedSet<string>();
        foreach (
            var name in new[]
            {
                "MaxCloseEarly",
                "MaxDeadCode",
                "MaxDissolve",
                "MaxRewrites",
                "MaxShape",
                "MaxSwap",
                "MaxTerms",
                "MaxWithoutSearch",
            }
        )
        {
            families.UnionWith((await RowsAsync(name)).Select(row => row.Text("family")));
        }

        Assert.Equal(
            [
                "bind_variables",
                "by_exact",
                "cite_lemma",
                "close_early",
                "dead_arm",
                "dead_step",
                "dissolve_fact",
                "drop_ascription",
                "flatten_cases",
                "inline_fact",
                "merge_facts",
                "merge_steps",
                "needless_wrapper",
                "notation",
                "prune_hints",
                "short_names",
                "shrink_terms",
                "split_chain",
                "suffices",
                "swap_step",
                "unwrap_fact",
            ],
            families
        );
    }

    [Fact]
    public async Task A_report_counts_what_was_found_and_given_up_and_names_what_was_left()
    {
        var report = (await CaseSpecs.PlayAsync("MaxVisible")).Report;
        var conflict = (await CaseSpecs.PlayAsync("GivenUp")).Report;

        Assert.Equal(
            [("both", LeftCause.Evaluated), ("seven", LeftCause.Evaluated)],
            report.Left!.Select(left => (left.Name, left.Cause))
        );
        Assert.Equal((2, 1, 1), (conflict.DeadCodeDetected, conflict.DeadCodeRemoved, conflict.BisectDropped));
    }

    private static async Task<List<Row>> RowsAsync(string name) =>
        [.. (await CaseSpecs.PlayAsync(name)).Report.TrainingPairs.Select(fields => new Row(fields))];
}
