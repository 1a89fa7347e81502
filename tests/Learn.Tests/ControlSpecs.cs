using LeanPolish.Engine;

namespace LeanPolish.Learn.Tests;

public sealed class ControlSpecs : IDisposable
{
    private const string Rows = """
        {"type":"tactic_replacement","attempt_id":"a","original":"by simp [h]","replacement":"by omega","goal_state":"⊢ p","failed_tactics":["rfl"]}
        {"type":"rejected_attempt","attempt_id":"a","replacement":"rfl"}
        {"type":"rejected_attempt","attempt_id":"a","replacement":"linarith"}
        {"type":"rejected_attempt","attempt_id":"a","replacement":"ring"}
        {"type":"tactic_replacement","attempt_id":"b","original":"by aesop","replacement":"by exact h","goal_state":"⊢ q"}
        {"type":"rejected_attempt","attempt_id":"b","replacement":"simp?"}
        {"type":"dead_code_removal","attempt_id":"c","original":"have k := h\n","replacement":"","goal_type":"dead_code"}
        {"type":"warning_cleanup","original":"<;> simp","replacement":""}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void First_success_rows_admit_the_order_prefix_and_delete_shortcuts()
    {
        var summary = ShortcutControls.Run([scratch.Write("rows.jsonl", Rows)]);

        Assert.Equal(
            [
                ("last_in_menu", 2, 1, true),
                ("random", 2, 0.375, false),
                ("shortest", 2, 0, false),
                ("by_prefix", 2, 1, true),
                ("delete_rule", 3, 1.0 / 3, true),
            ],
            summary.Controls.Select(control => (control.Name, control.Items, control.Score, control.Shortcut))
        );
        Assert.Contains("--complete-menu", summary.Findings[0]);
    }

    [Fact]
    public void Pools_beside_groups_are_scored_apart()
    {
        var summary = ShortcutControls.Run([
            scratch.Write("rows.jsonl", Rows),
            MadeUpPools.Of("c", 0, 30).Save(scratch, "pools.jsonl"),
        ]);

        var scores = summary.Controls.ToDictionary(control => control.Name, control => Math.Round(control.Score, 6));
        Assert.Equal(
            (1, 0, 0.2, 1),
            (
                scores["last_in_menu"],
                scores["pools_last_in_menu"],
                scores["pools_random"],
                scores["pools_first_success"]
            )
        );
        Assert.DoesNotContain(summary.Controls, control => control is { Data: "complete pools", Shortcut: true });
    }

    [Fact]
    public void The_groups_of_a_training_set_are_read_too()
    {
        var path = scratch.Write(
            "groups.jsonl",
            """{"candidates":[{"raw":"simp only [h]","is_accepted":true},{"raw":"tauto","is_accepted":false}]}"""
        );

        Assert.Equal(new("last_in_menu", 1, 1, "first-success groups", true), ShortcutControls.Run([path]).Controls[0]);
    }

    [Fact]
    public void A_record_of_another_kind_is_an_error_with_its_line()
    {
        var path = scratch.Write("rows.jsonl", Rows + "\n{\"name\":\"x\"}");

        Assert.Contains("line 9", Assert.Throws<InputException>(() => ShortcutControls.Run([path])).Message);
    }

    [Fact]
    public void An_empty_file_is_not_taken_for_a_dataset_without_shortcuts() =>
        Assert.Contains(
            "no rows",
            Assert.Throws<InputException>(() => ShortcutControls.Run([scratch.Write("rows.jsonl", "")])).Message
        );

    [NeedsFact("lean")]
    public async Task On_the_engines_output_the_order_rule_is_perfect_until_the_menu_is_complete()
    {
        var proof = scratch.Write(
            "proofs/A.lean",
            """
            theorem a (x y : Nat) (h : x < y) : x + 1 ≤ y + 3 := by
              have k : x + 1 ≤ y := h
              exact Nat.le_trans k (Nat.le_add_right y 3)

            theorem b (x y : Nat) : x + y + 0 = y + x := by
              rw [Nat.add_zero]
              simp only [Nat.add_comm]

            """
        );
        async Task<Control> OrderRuleAsync(string name, bool complete)
        {
            await Polisher.RunAsync(
                ProofInputs.Find([proof], scratch.PathOf(name), new()),
                scratch.PathOf(name),
                new() { CompleteMenu = complete, ExactSites = 0 },
                new(),
                default
            );
            return ShortcutControls
                .Run([scratch.PathOf(name)])
                .Controls.Single(control => control.Name == "last_in_menu");
        }

        Assert.Equal(
            new("last_in_menu", 2, 1, "first-success groups", true),
            await OrderRuleAsync("first", complete: false)
        );
        Assert.True(
            await OrderRuleAsync("complete", complete: true) is { Data: "complete pools", Items: >= 2, Score: 0 }
        );
    }
}
