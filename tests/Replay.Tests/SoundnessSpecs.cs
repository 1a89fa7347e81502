namespace LeanPolish.Replay.Tests;

/// <summary>Edits that compile and must not pass, and honest ones that look suspicious and must.</summary>
public sealed class SoundnessSpecs
{
    private const string Source = """
        -- A comment opens the file.
        inductive Tree | leaf | node (left right : Tree)
        inductive Rose | node (children : List Rose)
        structure Point where
          x : Nat := 0
        def three : Fin 5 := ⟨3, by decide⟩
        def size : Tree → Nat
          | .leaf => 1
          | .node l r => size l + size r
        partial def spin (n : Nat) : Nat := if n = 0 then 7 else spin (n - 1)
        instance : Inhabited Tree := ⟨.leaf⟩
        private theorem hidden {α : Type u} (a : α) : a = a := Eq.refl a
        theorem cases_of (n : Nat) : n = 0 ∨ 0 < n := match n with
          | 0 => .inl rfl
          | _ + 1 => .inr (by omega)
        theorem first (a b : Nat) (h : a < b) : a ≤ b := by exact Nat.le_of_lt h
        example (a : Nat) : a ≤ a + 1 := by exact Nat.le_succ a
        example (a : Nat) : a ≤ a + 1 := by exact Nat.le_add_right a 1
        def double (n : Nat) := n + n
        @[simp] theorem double_eq (n : Nat) : double n = n + n := rfl
        theorem uses_rfl : double 2 = 2 + 2 := by dsimp only [double_eq]
        theorem big : 100 * 100 = 10000 := by exact Eq.refl 10000
        theorem watched (p : Prop) (h : p) : p := by exact h
        /-- info: 'watched' does not depend on any axioms -/
        #guard_msgs in #print axioms watched

        """;

    private const string MacroThree = "macro \"setup\" : command => `(def three : Fin 5 := ⟨3, by decide⟩)\nsetup";

    private const string Cases = "match n with\n  | 0 => .inl rfl\n  | _ + 1 => .inr (by omega)";

    private static readonly (string Original, string Replacement, string Verdict)[] Edits =
    [
        ("by decide", "by omega", "pass"),
        (Cases, "by omega", "pass"),
        ("{α : Type u} (a : α) : a = a := Eq.refl a", "{β : Type v} (b : β) : b = b := rfl", "pass"),
        ("exact Nat.le_succ a", "omega", "pass"),
        ("exact Nat.le_of_lt h", "omega\ntheorem extra : True := trivial", "pass"),
        ("exact Nat.le_of_lt h", "(trace \"error: sorry\"; omega)", "pass"),
        ("A comment opens the file.", "Shorter.", "pass"),
        ("-- A comment", "No A comment", "fail"),
        ("⟨3,", "⟨4,", "statement_changed"),
        ("def three : Fin 5 := ⟨3, by decide⟩", $"{MacroThree}\ndef three : Fin 5 := 4", "statement_changed"),
        ("def three : Fin 5 := ⟨3, by decide⟩", MacroThree, "statement_changed"),
        ("=> 1", "=> 2", "statement_changed"),
        ("then 7", "then 8", "statement_changed"),
        ("x : Nat := 0", "x : Nat := 1", "statement_changed"),
        ("⟨.leaf⟩", "⟨.node .leaf .leaf⟩", "statement_changed"),
        ("(h : a < b)", "{h : a < b}", "statement_changed"),
        ("example (a : Nat) : a ≤ a + 1 := by exact Nat.le_succ a\n", "", "statement_changed"),
        ("private theorem hidden {α : Type u} (a : α) : a = a := Eq.refl a\n", "", "statement_changed"),
        (
            "theorem first (a b : Nat) (h : a < b) : a ≤ b := by exact Nat.le_of_lt h",
            "unsafe def first (a b : Nat) (h : a < b) : a ≤ b := lcProof",
            "statement_changed"
        ),
        ("theorem big", "local notation:50 (priority := high) a:51 \" = \" b:51 => a ≤ b + 1\ntheorem big", "fail"),
        ("exact Nat.le_succ a", "sorry", "introduces_sorry"),
        ("exact Nat.le_add_right a 1", "exact sorryAx _ false", "introduces_sorry"),
        ("by decide", "sorry", "introduces_sorry"),
        (
            "theorem big : 100 * 100 = 10000 := by exact Eq.refl 10000",
            "#guard_msgs (drop all) in\ntheorem big : 100 * 100 = 10000 := by fail",
            "introduces_sorry"
        ),
        (
            "example (a : Nat) : a ≤ a + 1 := by exact Nat.le_succ a",
            "#guard_msgs (drop all) in\nexample (a : Nat) : a ≤ a + 1 := sorry",
            "introduces_sorry"
        ),
        (
            "theorem big : 100 * 100 = 10000 := by exact Eq.refl 10000",
            "axiom big : 100 * 100 = 10000",
            "introduces_axiom"
        ),
        ("exact Eq.refl 10000", "decide +native", "introduces_axiom"),
        (":= rfl\ntheorem uses", ":= by unfold double; omega\ntheorem uses", "fail"),
        ("by exact h\n", "Classical.byContradiction (· h)\n", "fail"),
        (
            "theorem big : 100 * 100 = 10000 := by exact Eq.refl 10000",
            "set_option Elab.async true in\ntheorem big : 100 * 100 = 10000 := by fail",
            "fail"
        ),
        (
            "exact Nat.le_of_lt h",
            "omega\nset_option debug.skipKernelTC true in\ntheorem absurdity : 1 = 2 := by decide +kernel",
            "fail"
        ),
    ];

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task Each_edit_gets_the_verdict_it_deserves(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        Array.ForEach(Edits, edit => rig.Add(edit.Original, edit.Replacement));

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode, Jobs = 2 });

        Assert.Equal(
            Edits.Select(edit => (edit.Replacement, edit.Verdict)),
            Edits.Select(edit => edit.Replacement).Zip(verdicts)
        );
    }

    [NeedsFact("lean")]
    public async Task An_allowed_axiom_passes_and_sorry_cannot_be_allowed()
    {
        using var rig = new Rig("theorem big : 100 * 100 = 10000 := by exact Eq.refl 10000\n");
        rig.Add("exact Eq.refl 10000", "native_decide");
        rig.Add("exact Eq.refl 10000", "sorry");

        Assert.Equal(
            ["pass", "introduces_sorry"],
            await rig.VerdictsAsync(new() { Mode = ReplayMode.Warm, AllowedAxioms = ["Lean.ofReduceBool", "sorryAx"] })
        );
    }

    [NeedsFact("lean")]
    public async Task Native_evaluation_may_come_and_go_where_it_was_used_and_cannot_be_forged()
    {
        const string theorem = "theorem both : 2 * 3 = 6 ∧ 4 * 5 = 20 := ⟨by native_decide, by decide +native⟩";
        using var rig = new Rig(theorem + "\n");
        rig.Add("by native_decide", "rfl");
        rig.Add("by native_decide, by decide +native", "rfl, rfl");
        rig.Add("⟨by native_decide, by decide +native⟩", "by native_decide");
        rig.Add(
            theorem,
            "axiom both._native.native_decide.ax_1 : false = true\ntheorem both : 2 * 3 = 6 ∧ 4 * 5 = 20 := nomatch both._native.native_decide.ax_1"
        );

        Assert.Equal(["pass", "pass", "pass", "fail"], await rig.VerdictsAsync(new() { Mode = ReplayMode.Warm }));
    }

    [NeedsFact("lean")]
    public async Task A_module_may_cite_imported_theorems_though_it_sees_them_as_axioms()
    {
        using var rig = new Rig("module\npublic theorem t (a b : Nat) (h : a < b) : a ≤ b := by omega\n");
        rig.Add("omega", "exact Nat.le_of_lt h");
        rig.Add("omega", "sorry");

        Assert.Equal(["pass", "introduces_sorry"], await rig.VerdictsAsync(new() { Mode = ReplayMode.Warm }));
    }

    [NeedsFact("lean")]
    public async Task The_kernel_checks_a_proof_even_when_the_edit_switches_it_off()
    {
        const string honest = "theorem t : 2 = 2 := rfl";
        using var rig = new Rig($"import Lean.Elab.Tactic.BuiltinTactic\n{honest}\n");
        rig.Add(
            honest,
            "set_option debug.skipKernelTC true in\ntheorem t : 2 = 2 := by run_tac (do (← Lean.Elab.Tactic.getMainGoal).assign (.const ``trivial []))"
        );

        var row = Assert.Single(await rig.ReplayAsync(new()));

        Assert.Equal("fail", row.Text("kernel_verdict"));
        Assert.Contains("(kernel)", row.Text("kernel_first_error"));
    }
}
