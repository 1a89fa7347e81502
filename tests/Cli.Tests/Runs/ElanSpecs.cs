using LeanPolish.Replay;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class ElanSpecs : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly ElanMachine machine;

    public ElanSpecs() => machine = new(scratch);

    public void Dispose()
    {
        machine.Dispose();
        scratch.Dispose();
    }

    [ElanFact]
    public async Task The_papers_manifest_goes_from_an_empty_folder_to_its_report_and_keeps_its_pins()
    {
        await machine.LinkAsync("first", "second");
        var pin = await machine.ForkAsync();
        var paper = new MiniaturePaper(machine.Hub, scratch.PathOf("fork"), pin);
        scratch.Write("road/paper.toml", paper.Serve());

        foreach (var step in (string[])["fetch", "setup", "setup", "doctor"])
        {
            var done = await machine.ReproAsync(step, "paper.toml");
            Assert.True(done.ExitCode == 0, $"{step}: {done.Error}{done.Output}");
        }

        var run = await machine.ReproAsync("all", "paper.toml", "--require-lean", "--json");
        var released = await machine.ReproAsync("all", "paper.toml", "--released", "--json");

        string[] fetched = ["goedel", "mathlib", "ablation_have-no-g3", "generalization_mathlib", "seed_prover"];
        string[] stages = [.. fetched.Select(name => $"polish:{name}"), "replay:goedel", "audit", "curate", "report"];
        Assert.All(stages, stage => Assert.Equal("ran", Statuses(run)[stage]));
        Assert.Equal(("saved", "skipped"), (Statuses(run)["polish:minif2f"], Statuses(run)["polish:aristotle"]));
        Assert.Equal("saved", Statuses(released)["polish:mathlib"]);
        Assert.Equal("1 rows, 1 pass", $"{Stage(released, "replay:mathlib")["result"]}");
        Assert.EndsWith("unread: 3 held out, 0 in training", $"{Stage(run, "audit")["result"]}");

        Assert.Equal(pin, $"{run.Json["corpora"]![0]!["mathlib"]}");
        Assert.Equal("first\n", File.ReadAllText(scratch.PathOf("road/data/lean-toolchain")));
        Assert.Equal("second\n", File.ReadAllText(scratch.PathOf("road/data/lean-4.22/lean-toolchain")));
        Assert.DoesNotContain("bubblewrap", await Sandbox.WorksAsync(default) ? run.Error : "");

        var cells = File.ReadAllLines(scratch.PathOf("road/out/report/cells.csv"));
        Assert.Contains($"1,minif2f,accepted,{paper.Accepted["minif2f"].Count},1184,rows,differs", cells);
        Assert.Contains("11,goal/goedel/putnam2025,intersection,1,1,rows,match", cells);
    }

    [ElanFact]
    public async Task A_toolchain_that_is_not_installed_is_missing_and_no_verdict()
    {
        await machine.LinkAsync("first");
        scratch.Write("road/lean-toolchain", "leanprover/lean4:v4.0.0\n");
        scratch.Write("road/a.lean", "theorem t : True := trivial\n");

        var result = await machine.ReproAsync("verify", "a.lean");

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("repro doctor", result.Error);
    }
}
