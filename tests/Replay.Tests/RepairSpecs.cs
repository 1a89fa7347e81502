namespace LeanPolish.Replay.Tests;

/// <summary>Rows that claim to repair a declaration.</summary>
public sealed class RepairSpecs
{
    private const string Source = """
        axiom given : 1 = 2
        def two : Nat := absent_number
        theorem open_one (n : Nat) : n ≤ n * n := sorry
        theorem broken (a b : Nat) (h : a < b) : a ≤ b := by exact gone h
        theorem good (a : Nat) : a = a := by rfl
        theorem cites (a : Nat) : a ≤ a + 1 := broken a (a + 1) (by omega)
        theorem on_open (n : Nat) : n ≤ n * n := by simp only []; exact open_one n
        theorem unread (a : Nat) : let b := a; b < a + 1 := by no_such_tactic
        theorem last : 2 = 3 := by decide

        """;

    private static readonly (string Original, string Replacement, string Verdict)[] Edits =
    [
        ("exact gone h", "omega", "pass"),
        ("exact gone h", "exact also_gone h", "fail"),
        ("by rfl", "rfl", "fail"),
        ("exact gone h", "sorry", "introduces_sorry"),
        ("exact gone h", "have := open_one 0; omega", "introduces_sorry"),
        ("simp only []; exact open_one n", "exact open_one n", "pass"),
        ("exact gone h", "exact absurd given (by decide)", "introduces_axiom"),
        ("a ≤ b := by exact gone h", "a < b := h", "statement_changed"),
        ("exact gone h", "omega\ntheorem extra : True := trivial", "statement_changed"),
        ("exact gone h", "omega\n  open Nat", "statement_changed"),
        ("absent_number", "3", "statement_changed"),
        ("no_such_tactic", "intro b; omega", "pass"),
        ("a + 1 := by no_such_tactic", "a + 2 := by intro b; omega", "statement_changed"),
    ];

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task A_repair_passes_if_the_declaration_failed_and_now_proves_the_same(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        foreach (var edit in Edits)
        {
            rig.Add(edit.Original, edit.Replacement, RowTypes.Repair);
        }

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode, Jobs = 1 });

        Assert.Equal(Edits.Select(edit => edit.Verdict), verdicts);
    }

    [NeedsFact("lean")]
    public async Task Plain_lean_passes_no_repair()
    {
        using var rig = new Rig(Source);
        rig.Add("exact gone h", "omega", RowTypes.Repair);

        Assert.Equal(["verifier_error"], await rig.VerdictsAsync(new() { Mode = ReplayMode.Plain }));
    }
}
