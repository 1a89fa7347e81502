using CsCheck;

namespace LeanPolish.Replay.Tests;

/// <summary>Rows that are more than one edit of one span.</summary>
public sealed class RowSpecs
{
    private const string Source = """
        theorem t (a b : Nat) : a ≤ a + 1 ∧ b ≤ b + 1 := by
          have ha : a ≤ a + 1 := by exact Nat.le_succ a
          have hb : b ≤ b + 1 := by exact Nat.le_succ b
          exact ⟨ha, hb⟩
          <;> omega
          <;> rfl

        """;

    private static readonly ReplayOptions Warm = new() { Mode = ReplayMode.Warm };

    [NeedsFact("lean")]
    public async Task Edits_with_one_group_id_replay_together()
    {
        using var rig = new Rig(Source);
        rig.Add("have ha", "have hx")["group_id"] = "g";
        rig.Add("⟨ha", "⟨hx")["group_id"] = "g";
        rig.Add("⟨ha", "⟨hx");

        Assert.Equal(["pass", "pass", "fail"], await rig.VerdictsAsync(Warm));
    }

    [NeedsFact("lean")]
    public async Task The_authors_lemma_insertion_replays_with_its_calls()
    {
        using var rig = new Rig(Source);
        var insertion = rig.Add("  have ha", "  have la1 (x_0 : Nat) := Nat.le_succ x_0\n", RowTypes.L2Replacement);
        (insertion["original"], insertion["end_byte"], insertion["kind"]) = (
            "",
            insertion["start_byte"]!.DeepClone(),
            "L2_antiun_lemma_def"
        );
        rig.Add("by exact Nat.le_succ a", "la1 a", RowTypes.L2Replacement);
        rig.Add("by exact Nat.le_succ b", "la1 b", RowTypes.L2Replacement);

        Assert.All(await rig.ReplayAsync(Warm), row =>
            Assert.Equal(("pass", "group"), (row.Text("kernel_verdict"), row.Text("kernel_scope")))
        );
    }

    [NeedsFact("lean")]
    public async Task A_sibling_gets_its_by_back_and_holds_only_if_it_fails()
    {
        using var rig = new Rig(Source);
        rig.Add("by exact Nat.le_succ a", "contradiction", RowTypes.RejectedAttempt);
        rig.Add("by exact Nat.le_succ a", "omega", RowTypes.RejectedAttempt);

        var rows = await rig.ReplayAsync(Warm);

        Assert.Equal(
            [("fail", true), ("pass", false)],
            rows.Select(row => (row.Text("kernel_verdict"), (bool)row.Fields["kernel_holds"]!))
        );
        Assert.Equal(1, rig.Summary!.NotHolding);
    }

    [NeedsFact("lean")]
    public async Task Cleanup_rows_without_a_span_get_the_verdict_of_their_rebuilt_file()
    {
        using var rig = new Rig(Source);
        var tokens = Tokens.Count(Source) - Tokens.Count("exact Nat.le_succ a <;> omega <;> rfl") + 1;
        rig.Add("exact Nat.le_succ a", "omega")["tokens_shortened"] = tokens;
        foreach (var (arm, line) in new[] { ("<;> omega", 5), ("<;> rfl", 6), ("<;> rfl", 6) })
        {
            var row = rig.Add(arm, "", RowTypes.WarningCleanup);
            (row["start_byte"], row["end_byte"], row["line"], row["tokens_shortened"]) = (0, 0, line, tokens);
        }

        var rows = await rig.ReplayAsync(Warm);

        Assert.Equal(
            ["pass row", "pass file", "pass file", "pass file"],
            rows.Select(row => $"{row.Text("kernel_verdict")} {row.Text("kernel_scope")}")
        );
    }

    [Fact]
    public async Task A_result_says_whether_the_edit_is_shorter_in_bytes_and_in_tokens()
    {
        using var rig = new Rig(Source);
        rig.Add("omega", "rfl");

        var row = Assert.Single(await rig.ReplayAsync(new() { SpliceOnly = true }));

        Assert.Equal(
            (true, false),
            ((bool)row.Fields["kernel_shorter_bytes"]!, (bool)row.Fields["kernel_shorter_tokens"]!)
        );
    }

    [Fact]
    public async Task A_broken_line_is_a_parse_error_in_its_place()
    {
        using var scratch = new Scratch();
        var rows = scratch.Write(
            "r.jsonl",
            "{\"type\":\"l2_detection\",\"mine\":1}\n{oops\n\n{\"file\":\"None.lean\"}\n"
        );

        await Replayer.RunAsync([rows], scratch.Root, new() { SpliceOnly = true, Roots = [scratch.Root] }, default);

        var judged = RowReader.Read(scratch.PathOf("r.kernel_verified.jsonl")).ToList();
        Assert.Equal(
            ["skipped_type", "parse_error", "source_missing"],
            judged.Select(row => row.Text("kernel_verdict"))
        );
        Assert.Equal(1, judged[0].Number("mine"));
    }

    [Fact]
    public Task Any_span_splices_unless_it_cuts_a_character() =>
        Gen.OneOf<string>("a", "\r\n", "é", "≤", "𝓝", "\uFFFD")
            .Array[1, 5]
            .Seeded()
            .SampleAsync(
                async characters =>
                {
                    var text = SourceText.From(string.Concat(characters));
                    var boundaries = Enumerable
                        .Range(0, text.Text.Length + 1)
                        .Where(at => at == text.Text.Length || !char.IsLowSurrogate(text.Text[at]))
                        .Select(at => System.Text.Encoding.UTF8.GetByteCount(text.Text[..at]))
                        .ToList();
                    var spans = (
                        from end in Enumerable.Range(0, text.Length + 1)
                        from start in Enumerable.Range(0, end + 1)
                        select new ByteSpan(start, end)
                    ).ToList();
                    using var rig = new Rig(text.Text);
                    foreach (var span in spans)
                    {
                        var row = rig.Add("", "x");
                        (row["start_byte"], row["end_byte"], row["original"]) = (
                            span.Start,
                            span.End,
                            text.Slice(span)
                        );
                    }

                    Assert.Equal(
                        spans.Select(span =>
                            boundaries.Contains(span.Start) && boundaries.Contains(span.End)
                                ? "splice_ok"
                                : "splice_mismatch"
                        ),
                        await rig.VerdictsAsync(new() { SpliceOnly = true })
                    );
                },
                iter: 40,
                threads: 1
            );
}
