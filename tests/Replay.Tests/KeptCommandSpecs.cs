namespace LeanPolish.Replay.Tests;

/// <summary>Warm mode keeps the commands between edited proofs as they were elaborated. That must change no verdict.</summary>
public sealed class KeptCommandSpecs
{
    private const string Edited = """
        by decide
        theorem between : 1 < 3 := Nat.lt_trans first (by decide)
        theorem last : 1 < 4 := by decide
        """;

    private const string Source = $"""
        theorem first : 1 < 2 := {Edited}
        theorem later : 1 < 4 := by omega

        """;

    private const string Printed = """
        by omega
        /--
        info: theorem first : 1 < 2 :=
        Nat.lt_succ_self 1
        -/
        #guard_msgs in
        #print first
        """;

    private static readonly (string First, string Last, string Verdict)[] Edits =
    [
        ("by omega", "by omega", "pass"),
        ("by omega", "by rfl", "fail"),
        ("by rfl", "by omega", "fail"),
        ("by omega", "Nat.lt_succ_of_lt between", "pass"),
        ("by omega", "later", "fail"),
        ("by omega", "last", "fail"),
        ("sorry", "by omega", "introduces_sorry"),
        ("by omega", "by native_decide", "introduces_axiom"),
        ("Nat.lt_succ_self 1", Printed, "pass"),
        ("by omega", Printed, "fail"),
    ];

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Warm)]
    public async Task An_edit_of_two_proofs_is_judged_as_the_whole_file_is(ReplayMode mode)
    {
        using var rig = new Rig(Source);
        var between = Edited["by decide".Length..^"by decide".Length];
        Array.ForEach(Edits, edit => rig.Add(Edited, edit.First + between + edit.Last));

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode });

        Assert.Equal(Edits, Edits.Zip(verdicts, (edit, verdict) => edit with { Verdict = verdict }));
    }
}
