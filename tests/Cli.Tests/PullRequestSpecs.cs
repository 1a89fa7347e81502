using CliWrap;

namespace LeanPolish.Cli.Tests;

public sealed class PullRequestSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean", "git")]
    public async Task Check_names_the_places_in_the_declarations_that_changed()
    {
        scratch.Write("Lib/A,1.lean", Wasteful("old"));
        scratch.Write("Lib/Same.lean", Wasteful("same"));
        await GitAsync("init", "--quiet");
        await GitAsync("add", ".");
        await GitAsync("-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "--quiet", "-m", "Start");
        var unchanged = await CheckAsync(inWorkflow: false, "HEAD");
        scratch.Write("Lib/A,1.lean", $"{Wasteful("old")}\n{Wasteful("new")}");

        var plain = await CheckAsync(inWorkflow: false, "HEAD");
        var annotated = await CheckAsync(inWorkflow: true, "HEAD");
        var unknown = await CheckAsync(inWorkflow: false, "nowhere");

        Assert.Equal((0, 1, 2), (unchanged.ExitCode, plain.ExitCode, unknown.ExitCode));
        Assert.StartsWith("Lib/A,1.lean:6:3: this can be\n  omega\n1 of 1 files", plain.Output);
        Assert.StartsWith(
            "::warning file=Lib/A%2C1.lean,line=6,endLine=7,col=3,title=LeanPolish::Lib/A,1.lean:6:3: this can be%0A  omega\n",
            annotated.Output
        );
    }

    [NeedsTheory("lean")]
    [InlineData("paper")]
    [InlineData("max")]
    [InlineData("clean")]
    [InlineData("tidy")]
    public async Task A_comment_keeps_a_declaration_as_it_is(string profile)
    {
        var kept =
            $"-- leanpolish: keep\n/-- Its docstring. -/\n{Wasteful("first")}\n"
            + "/-- Nothing uses it. -/\n-- leanpolish: keep\nprivate theorem unused : 1 = 1 := rfl\n\n"
            + "-- leanpolish: keep\ntheorem broken (a : Nat) : a = a := by\n  rfl\n  rfl\n\n";
        var file = scratch.Write("Kept.lean", kept + Wasteful("other"));

        await ReproProcess.RunAsync(
            "polish",
            file,
            "--profile",
            profile,
            "--fixpoint",
            "--repair",
            "--out",
            scratch.PathOf("out")
        );

        var shortened = File.ReadAllText(scratch.PathOf("out/Kept_shortened.lean"));
        Assert.StartsWith(kept, shortened);
        Assert.DoesNotContain("spare", shortened[kept.Length..]);
    }

    [NeedsFact("lean")]
    public async Task An_import_that_is_not_built_asks_for_lake_build()
    {
        var file = scratch.Write("Late.lean", $"import Unbuilt.Module\n{Wasteful("late")}");

        var result = await ReproProcess.RunAsync("polish", file, "--out", scratch.PathOf("out"));

        Assert.Contains("`lake build`", result.Error);
        Assert.DoesNotContain("--partial", result.Error);
    }

    private static string Wasteful(string name) =>
        $"theorem {name} (p : Prop) (h : p) : p := by\n  have spare : 1 ≤ 2 := by decide\n  trivial\n";

    private Task<CommandResult> GitAsync(params string[] arguments) =>
        CliWrap.Cli.Wrap("git").WithArguments(arguments).WithWorkingDirectory(scratch.Root).ExecuteAsync();

    private Task<ReproResult> CheckAsync(bool inWorkflow, string reference) =>
        ReproProcess.RunAsync(
            ReproProcess
                .Command("polish", "Lib", "--profile", "tidy", "--check", "--changed", reference)
                .WithWorkingDirectory(scratch.Root)
                .WithEnvironmentVariables(variables =>
                    variables.Set("GITHUB_ACTIONS", inWorkflow ? "true" : null).Set("GITHUB_WORKSPACE", null)
                )
        );
}
