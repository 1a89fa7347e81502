namespace LeanPolish.Replay.Tests;

/// <summary>Edits that pass, and what they say of the files that import theirs.</summary>
public sealed class VisibleSpecs
{
    private const string Source = """
        def double (n : Nat) := n + n
        theorem by_steps (n : Nat) : double n = n + n := by unfold double; rfl
        theorem by_rfl (n : Nat) : n + 0 = n := rfl
        theorem both : 1 = 1 ∧ 2 = 2 := by exact ⟨rfl, rfl⟩
        def opened : Nat := both.casesOn fun _ _ => 7
        def three : Fin 5 := ⟨3, by omega⟩
        def four : Fin 5 := Fin.mk 4 (by trivial)
        theorem founded : WellFounded fun a b : Nat => a < b := by exact Nat.lt_wfRel.wf
        theorem plain (a b : Nat) (h : a < b) : a ≤ b := by exact Nat.le_of_lt h

        """;

    private static readonly (string Original, string Replacement, string Change)[] Edits =
    [
        ("by unfold double; rfl", "rfl", "by_steps changed its status as an rfl lemma"),
        ("n + 0 = n := rfl", "n + 0 = n := by omega", "by_rfl changed its status as an rfl lemma"),
        ("exact ⟨rfl, rfl⟩", "simp", "opened changed its proofs that evaluation unfolds"),
        (
            "exact Nat.lt_wfRel.wf",
            "exact ⟨Nat.lt_wfRel.wf.apply⟩",
            "founded changed its proofs that evaluation unfolds"
        ),
        ("⟨3, by omega⟩", "⟨3, by decide⟩", "three changed its auxiliary constant"),
        ("theorem plain", "private theorem plain", "plain changed its visibility"),
        ("exact Nat.le_of_lt h", "omega\ntheorem extra : True := trivial", "extra is new"),
        ("(by trivial)", "(by decide)", ""),
        ("exact Nat.le_of_lt h", "omega", ""),
    ];

    [NeedsFact("lean")]
    public async Task A_row_that_an_importer_could_notice_passes_and_says_so()
    {
        using var rig = new Rig(Source);
        Array.ForEach(Edits, edit => rig.Add(edit.Original, edit.Replacement));

        var rows = await rig.ReplayAsync(new() { Mode = ReplayMode.Warm });

        Assert.Equal(
            Edits.Select(edit => $"pass {edit.Change != ""} {edit.Change}"),
            rows.Select(row =>
                $"{row.Text("kernel_verdict")} {(bool?)row.Fields["kernel_visible_change"]} {row.Text("kernel_visible_detail")}"
            )
        );
        Assert.Equal(7, rig.Summary!.VisibleChanges);
    }

    [NeedsFact("lean")]
    public async Task A_theorem_keeps_its_matchers_and_their_order_but_not_their_numbers()
    {
        const string Lemmas = "  have : a ≠ b := by omega\n  have : a ≠ b + 1 := by omega\n";
        const string Both = "  have ⟨_, _⟩ := both\n";
        const string Some = "  have ⟨_, _⟩ := some\n";
        const string Statement = "theorem t (a b : Nat) (h : a < b) (both : a = a ∧ b = b) (some : ∃ n, n = a) : True";
        using var rig = new Rig($"{Statement} := by\n{Lemmas}{Both}{Some}  trivial\n");
        rig.Add(Lemmas, "");
        rig.Add(Both + Some, Some + Both);
        rig.Add(Some, "");

        var rows = await rig.ReplayAsync(new() { Mode = ReplayMode.Warm });

        Assert.Equal([false, true, true], rows.Select(row => (bool?)row.Fields["kernel_visible_change"]));
    }

    [NeedsFact("lean")]
    public async Task A_module_that_stops_exposing_a_value_says_so()
    {
        using var rig = new Rig("module\n@[expose] public def one := 1\n");
        rig.Add("@[expose] ", "");

        var row = Assert.Single(await rig.ReplayAsync(new() { Mode = ReplayMode.Warm }));

        Assert.Equal("one changed its visibility", row.Text("kernel_visible_detail"));
    }

    [NeedsFact("lean")]
    public async Task A_value_deeper_than_leans_default_limit_is_still_compared()
    {
        var nested = string.Concat(Enumerable.Repeat("Nat.succ <| ", 700));
        using var rig = new Rig($"set_option maxRecDepth 100000\ndef deep : Nat := {nested}Nat.zero\n");
        rig.Add("Nat.zero", "(Nat.zero)");
        rig.Add("Nat.zero", "Nat.zero.succ");

        Assert.Equal(["pass", "statement_changed"], await rig.VerdictsAsync(new() { Mode = ReplayMode.Warm }));
    }
}
