namespace LeanPolish.Replay.Tests;

/// <summary>Warm mode reuses the proofs of steps that meet the same goal again. That must change no verdict.</summary>
public sealed class StepReuseSpecs
{
    private const string Source = """
        theorem t (a b c : Nat) (h : a < b) (k : b < c) : a + 1 < c + 1 ∧ 3 < 4 := by
          have first : a < c := by omega
          have second : a + 1 < c + 1 := by
            have inner : a < c := first
            exact Nat.succ_lt_succ inner
          have unfinished : 5 = 5 := by rfl
          refine ⟨?left, ?right⟩
          case left => exact second
          case right => decide

        """;

    private static readonly (string Original, string Replacement, string Verdict)[] Edits =
    [
        ("omega", "exact Nat.lt_trans h k", "pass"),
        ("omega", "rfl", "fail"),
        ("omega", "sorry", "introduces_sorry"),
        ("have first", "have renamed", "fail"),
        ("have first : a < c := by omega", "have : a < c := by omega\n  rename_i first", "fail"),
        ("first : a < c", "first : a ≤ c", "fail"),
        ("inner : a < c := first", "inner : a < c := by omega", "pass"),
        ("by rfl", "by sorry", "introduces_sorry"),
        ("by rfl", "by native_decide", "introduces_axiom"),
        ("⟨?left, ?right⟩", "⟨?right, ?left⟩", "fail"),
        ("  have unfinished : 5 = 5 := by rfl\n", "", "pass"),
        ("  have unfinished : 5 = 5 := by rfl\n", "  clear second\n", "fail"),
        ("case right => decide", "case right => decide\n  rfl", "fail"),
    ];

    private const string Recursive = """
        def from' (top : Nat) (b : Nat) : Nat := if b ≥ top then 0 else from' top (b + 1)
        termination_by top - b

        theorem zero (top b : Nat) (h : b ≤ top) (k : ∀ n, b ≤ n → n < top → n < 9) : from' top b = 0 := by
          unfold from'
          rcases (by omega : b = top ∨ b < top) with same | less
          · grind
          · grind [zero top (b + 1) (by omega) (fun n hn ht => k n (by omega) ht)]
        termination_by top + 1 - b
        decreasing_by omega

        """;

    // The number of the matcher counts the lemmas that omega declares, and a reused step declares none.
    private const string Numbered = """
        theorem t (p q : Prop) (a b : Nat) (h : a < b) : a ≠ b ∧ (p ∧ q → q) := by
          have first : a ≠ b := by omega
          have second : a ≠ b + 1 := by omega
          have third : a ≠ b + 2 := by omega
          refine ⟨first, ?_⟩
          intro ⟨_, hq⟩
          exact hq

        """;

    // Each step of simp cites the one before it twice, so the term has 2⁶⁰ paths.
    private const string Shared = """
        set_option maxRecDepth 10000
        theorem t (g : Nat → Nat) (start : g 0 = 1) (next : ∀ k, g (k + 1) = g k * g k) : g 60 = 1 := by
          have last : g 60 = 1 := by simp [start, next]
          exact last

        """;

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task A_step_whose_term_shares_its_parts_is_reused_without_unsharing_them(ReplayMode mode)
    {
        using var rig = new Rig(Shared);
        rig.Add("exact last", "assumption");

        Assert.Equal(["pass"], await rig.VerdictsAsync(new() { Mode = mode }));
    }

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task A_matcher_keeps_its_name_where_the_steps_before_it_stay(ReplayMode mode)
    {
        using var rig = new Rig(Numbered);
        rig.Add("exact hq", "assumption");

        Assert.Equal(["pass"], await rig.VerdictsAsync(new() { Mode = mode }));
        Assert.Equal(0, rig.Summary!.VisibleChanges);
    }

    // In older versions of Lean, the original's `grind` cannot make the recursive call.
    [PinnedLeanTheory]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task A_step_that_calls_its_own_theorem_still_terminates(ReplayMode mode)
    {
        using var rig = new Rig(Recursive);
        rig.Add("· grind\n", "· simp [same]\n");

        Assert.Equal(["pass"], await rig.VerdictsAsync(new() { Mode = mode }));
    }

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task An_edit_is_judged_by_what_it_does_to_the_steps_that_it_leaves_alone(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        Array.ForEach(Edits, edit => rig.Add(edit.Original, edit.Replacement));

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode });

        Assert.Equal(
            Edits.Select(edit => (edit.Replacement, edit.Verdict)),
            Edits.Select(edit => edit.Replacement).Zip(verdicts)
        );
    }
}
