namespace LeanPolish.Replay.Tests;

/// <summary>Rows of a file that has errors and <c>sorry</c> of its own.</summary>
public sealed class IncompleteSpecs
{
    private const string Source = """
        theorem broken : 1 = 2 := by exact absent
        theorem good (a b : Nat) (h : a < b) : a ≤ b := by exact Nat.le_of_lt h
        #check later
        def d (n : Nat) : Nat := n + missingName
        theorem open_one (n : Nat) : n ≤ n * n := sorry
        theorem open_two (n : Nat) : n ≤ n * n := sorry
        theorem cites (n : Nat) : n ≤ n * n := by exact open_one n

        """;

    private static readonly (string Original, string Replacement, string Verdict)[] Edits =
    [
        ("exact Nat.le_of_lt h", "omega", "pass"),
        ("exact Nat.le_of_lt h", "rfl", "fail"),
        ("exact Nat.le_of_lt h", "exact absurd broken (by decide)", "introduces_sorry"),
        ("exact absent", "exact gone", "fail"),
        ("exact open_one n", "apply open_one", "pass"),
        ("exact open_one n", "exact open_two n", "introduces_sorry"),
        ("exact open_one n", "sorry", "introduces_sorry"),
    ];

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task A_row_that_says_so_is_judged_against_the_files_own_faults(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        foreach (var edit in Edits)
        {
            rig.Add(edit.Original, edit.Replacement)["file_incomplete"] = true;
        }

        rig.Add("exact Nat.le_of_lt h", "omega");

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode });

        Assert.Equal(Edits.Select(edit => edit.Verdict).Append("baseline_broken"), verdicts);
    }
}
