namespace LeanPolish.Replay.Tests;

/// <summary>Rows that say which theorems they remove or add.</summary>
public sealed class RegroupingSpecs
{
    private const string Hidden = "private theorem hidden : 1 ≤ 2 := by decide\n";
    private const string Shown = "theorem shown : 2 ≤ 3 := by decide\n";
    private const string Number = "private def number := 3\n";
    private const string Main = "theorem main : 3 ≤ 4 := by decide\n";

    private static readonly Claim[] Claims =
    [
        new(Hidden, "", Removes: [], Keep: [], "statement_changed"),
        new(Hidden, "", Removes: ["hidden"], Keep: [], "pass"),
        new(Shown, "", Removes: ["shown"], Keep: [], "statement_changed"),
        new(Shown, "", Removes: ["shown"], Keep: ["main"], "pass"),
        new(Main, "", Removes: ["main"], Keep: ["main"], "statement_changed"),
        new(Hidden + Shown, "", Removes: ["hidden"], Keep: ["main"], "statement_changed"),
        new(Number, "", Removes: ["number"], Keep: ["main"], "statement_changed"),
        new(
            Number + Main,
            Number + "theorem main : 0 ≤ 4 := by decide\n",
            Removes: ["hidden"],
            Keep: ["main"],
            "statement_changed"
        ),
        new(Hidden, "private theorem hidden : 1 ≤ 3 := by decide\n", Removes: ["hidden"], Keep: [], "pass"),
        new(Hidden, "private theorem hidden : 3 ≤ 1 := sorry\n", Removes: ["hidden"], Keep: [], "introduces_sorry"),
    ];

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Warm)]
    [InlineData(ReplayMode.Fresh)]
    [InlineData(ReplayMode.Plain)]
    public async Task Only_what_a_row_names_and_may_remove_can_go(ReplayMode mode)
    {
        using var rig = new Rig(Hidden + Shown + Number + Main);
        foreach (var claim in Claims)
        {
            claim.AddTo(rig);
        }

        var verdicts = await rig.VerdictsAsync(new() { Mode = mode });

        Assert.Equal(Claims.Select(claim => claim.Verdict), verdicts);
    }

    [NeedsFact("lean")]
    public async Task Importers_can_see_a_public_theorem_go_and_not_a_private_one()
    {
        using var rig = new Rig(Hidden + Shown + Main);
        new Claim(Hidden, "", ["hidden"], ["main"], "pass").AddTo(rig);
        new Claim(Shown, "", ["shown"], ["main"], "pass").AddTo(rig);

        var rows = await rig.ReplayAsync(new() { Mode = ReplayMode.Warm });

        Assert.Equal([false, true], rows.Select(row => (bool)row.Fields["kernel_visible_change"]!));
    }

    private sealed record Claim(string Original, string Replacement, string[] Removes, string[] Keep, string Verdict)
    {
        public void AddTo(Rig rig)
        {
            var row = rig.Add(Original, Replacement);
            new Regrouping(Removes, Replacement == "" ? [] : Removes, Keep).WriteTo(row);
        }
    }
}
