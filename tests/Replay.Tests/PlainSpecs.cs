namespace LeanPolish.Replay.Tests;

/// <summary>Verdicts without the worker.</summary>
public sealed class PlainSpecs
{
    private const string Source = """
        namespace Outer.Inner
        section
        variable (a b : Nat)
        /-- Not a theorem named this. -/
        @[simp] private theorem hidden (h : a < b) : a ≤ b + 1 := by omega
        end
        protected theorem «with space» : "theorem x".length = 9 := by decide
        instance : Inhabited (Fin 7) := ⟨6, by decide⟩
        end Outer.Inner
        def three : Fin 5 := ⟨3, by decide⟩
        partial def spin (n : Nat) : Nat := if n = 0 then 7 else spin (n - 1)
        example (a : Nat) : a ≤ a + 1 := by exact Nat.le_succ a
        theorem last (a : Nat) : a ≤ a + 2 := by exact Nat.le_add_right a 2

        """;

    private static readonly (string Original, string Replacement, string Verdict)[] Edits =
    [
        ("by omega", "by grind", "pass"),
        ("a ≤ b + 1", "a ≤ b + 2", "statement_changed"),
        ("= 9 := by decide", "= 9 := rfl", "pass"),
        ("⟨6, by decide⟩", "⟨6, by omega⟩", "pass"),
        ("⟨6,", "⟨5,", "statement_changed"),
        ("⟨3,", "⟨4,", "statement_changed"),
        ("exact Nat.le_succ a", "omega", "pass"),
        ("exact Nat.le_succ a", "sorry", "introduces_sorry"),
        ("exact Nat.le_add_right a 2", "omega\ntheorem extra : True := trivial", "pass"),
        ("exact Nat.le_add_right a 2", "exact", "fail"),
        ("exact Nat.le_add_right a 2", "omega /-", "fail"),
        ("then 7", "then 8", "verifier_error"),
        ("theorem last", "set_option debug.skipKernelTC true in\ntheorem last", "verifier_error"),
        (
            "exact Nat.le_add_right a 2",
            "sorry\n  macro \"#print\" \"axioms\" ident : command => `(#print \"none\")",
            "introduces_sorry"
        ),
        ("exact Nat.le_add_right a 2", "omega\n  notation \"x\" => 1", "verifier_error"),
    ];

    [NeedsFact("lean")]
    public async Task What_the_probes_cannot_show_never_passes()
    {
        using var rig = new Rig(Source);
        Array.ForEach(Edits, edit => rig.Add(edit.Original, edit.Replacement));

        var rows = await rig.ReplayAsync(new() { Mode = ReplayMode.Plain, Jobs = 2 });

        Assert.Equal(
            Edits.Select(edit => $"{edit.Replacement}: {edit.Verdict} plain"),
            rows.Select(row => $"{row.Replacement}: {row.Text("kernel_verdict")} {row.Text("kernel_mode")}")
        );
    }

    [Theory]
    [InlineData("""{"severity":"warning","pos":{"line":1,"column":8},"data":"declaration uses 'sorry'"}""", true)]
    [InlineData(
        """{"severity":"warning","pos":{"line":1},"kind":"hasSorry","data":"declaration uses `sorry`"}""",
        true
    )]
    [InlineData("""{"severity":"information","pos":{"line":1},"data":"declaration uses 'sorry'"}""", false)]
    public void A_sorry_is_found_with_or_without_the_kind_that_newer_versions_give(string line, bool isSorry) =>
        Assert.Equal(isSorry, LeanMessage.Parse(line)!.WarnsOfSorry);
}
