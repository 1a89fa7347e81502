using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

public sealed class RepairSpecs : IDisposable
{
    private const string Outdated = """
        theorem renamed (a b : Nat) (h : a < b) : a ≤ b := by
          have spare : 1 ≤ 2 := by decide
          exact Nat.le_of_lt' h
        set_option maxHeartbeats 4000
        theorem stuck (a : Nat) : a ≤ a + 1 := by
          repeat rw [Nat.add_comm]
          omega

        """;

    private readonly Scratch scratch = new();

    [NeedsFact("lean")]
    public async Task A_manifest_repairs_and_no_later_stage_takes_that_for_a_saving()
    {
        scratch.Write("proofs/Old.lean", Outdated.ReplaceLineEndings("\r\n"));
        scratch.Write("other/Other.lean", "theorem other : True := by\n  have idle : 2 = 2 := rfl\n  trivial\n");
        var manifest = scratch.Write(
            "old.toml",
            """
            [polish]
            repair = true
            skip_phase1 = true
            [replay]
            mode = "warm"
            [[corpus]]
            name = "old"
            role = "train"
            path = "proofs"
            [[corpus]]
            name = "other"
            role = "heldout"
            path = "other"
            """
        );

        var run = await ReproProcess.RunAsync("all", manifest, "--out", scratch.PathOf("out"), "--json");

        var stages = run.Json["stages"]!.AsArray();
        JsonNode SummaryOf(string stage) => stages.Single(one => (string)one!["name"]! == stage)!["summary"]!;
        var polished = SummaryOf("polish:old");
        Assert.Equal(0, run.ExitCode);
        Assert.Equal((2, 1), ((int)polished["declarations_repaired"]!, (int)polished["edits"]!));
        Assert.Equal(Tokens.Count("have spare : 1 ≤ 2 := by decide"), (int)polished["tokens_saved"]!);
        Assert.Equal("""{"pass":3}""", SummaryOf("replay:old")["verdicts"]!.ToJsonString());
        Assert.Equal("""{"repair":2}""", SummaryOf("curate")["dropped"]!.ToJsonString());
    }

    [NeedsFact("lean")]
    public async Task An_import_that_has_moved_is_replaced_and_the_rows_replay()
    {
        const string Rest = "\n\ntheorem has (m : Std.HashMap Nat Nat) : (m.insert 4 5).contains 4 := by\n  simp\n";
        var file = scratch.Write("Old.lean", $"import Lean.Data.HashMap{Rest}  rfl\n");
        var output = scratch.PathOf("out");

        var run = await ReproProcess.RunAsync("polish", file, "--repair-only", "--out", output, "--json");
        var replay = await ReproProcess.RunAsync("replay", output, "--root", scratch.Root, "--json");

        Assert.Equal(1, (int)run.Json["files_repaired"]!);
        Assert.Equal($"import Std.Data.HashMap{Rest}", File.ReadAllText(scratch.PathOf("out/Old_shortened.lean")));
        Assert.Equal("""{"pass":2}""", replay.Json["verdicts"]!.ToJsonString());
    }

    public void Dispose() => scratch.Dispose();
}
