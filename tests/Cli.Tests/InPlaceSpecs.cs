using System.Diagnostics;
using System.Runtime.Versioning;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

[UnsupportedOSPlatform("windows")]
public sealed class InPlaceSpecs : IDisposable
{
    private const string Wasteful = "theorem t (a : Nat) : a = a := by\n  have spare : 1 ≤ 2 := by decide\n  rfl\n";
    private const string Short = "theorem t (a : Nat) : a = a := by rfl\n";

    private const string Commented = """
        theorem one (a b c : Nat) (h : a = b) (g : b = c) : a = c := by
          -- first the left side
          rw [h] -- then the right
          /- which closes it -/
          rw [g]

        theorem two (a : Nat) : a = a := by
          have spare : 1 ≤ 2 := by
            -- a fact for later
            decide
          rfl

        theorem three (a : Nat) : a = a := by
          have spare : 1 ≤ 2 := by decide
          rfl

        """;

    private readonly Scratch scratch = new();

    [NeedsFact("lean", "ln")]
    public async Task A_linked_file_stays_linked_and_a_read_only_one_stays_as_it_is()
    {
        var linked = scratch.Write("in/Linked.lean", Wasteful);
        var locked = scratch.Write("in/Locked.lean", Wasteful);
        await CliWrap.Cli.Wrap("ln").WithArguments([linked, scratch.PathOf("other-name")]).ExecuteBufferedAsync();
        File.SetUnixFileMode(locked, UnixFileMode.UserRead);

        var result = await ReproAsync("polish", "in", "--in-place", "--workers", "1");

        Assert.Equal(Short, File.ReadAllText(scratch.PathOf("other-name")));
        Assert.Equal(Wasteful, File.ReadAllText(locked));
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Locked.lean was left as it is, because it is read-only", result.Error);
    }

    [NeedsFact("lean", "chown", "stat")]
    public async Task A_file_keeps_its_owner()
    {
        var path = scratch.Write("Theirs.lean", Wasteful);
        var owner = Environment.IsPrivilegedProcess ? "nobody" : Environment.UserName;
        await CliWrap.Cli.Wrap("chown").WithArguments([owner, path]).ExecuteBufferedAsync();

        await ReproAsync("polish", "Theirs.lean", "--in-place");

        var found = await CliWrap.Cli.Wrap("stat").WithArguments(["--format=%U", path]).ExecuteBufferedAsync();
        Assert.Equal((Short, owner), (File.ReadAllText(path), found.StandardOutput.Trim()));
    }

    [NeedsTheory("lean")]
    [InlineData("paper")]
    [InlineData("max")]
    public async Task Comments_stay_unless_the_user_lets_them_go(string profile)
    {
        var path = scratch.Write("A.lean", Commented);
        string[] polish = ["polish", "A.lean", "--in-place", "--fixpoint", "--profile", profile];
        string[] comments = ["first the left side", "then the right", "which closes it", "a fact for later"];

        var result = await ReproAsync(polish);
        var kept = File.ReadAllText(path);
        await ReproAsync([.. polish, "--drop-comments"]);

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.All(comments, comment => Assert.Contains(comment, kept));
        Assert.InRange(Tokens.Count(kept), 1, Tokens.Count(Commented) - 1);
        Assert.DoesNotContain(comments[^1], File.ReadAllText(path));
    }

    [NeedsFact("lean")]
    public async Task The_rows_outlive_a_second_run_and_replay_from_the_folder_and_from_a_release()
    {
        scratch.Write("A.lean", Wasteful);
        await ReproAsync("polish", "A.lean", "--in-place");
        var rows = File.ReadAllText(scratch.PathOf("out/training_pairs.jsonl"));

        var again = await ReproAsync("polish", "A.lean", "--in-place");
        var replayed = await ReproAsync("replay", "out", "--mode", "warm");
        await ReproAsync("curate", "--train", "mine=out", "--root", ".", "--out", "release");
        var released = await ReproAsync("replay", "release", "--splice-only");

        Assert.Equal((0, 0), (again.ExitCode, (int)again.Json["shortened"]!));
        Assert.Equal(rows, File.ReadAllText(scratch.PathOf("out/training_pairs.jsonl")));
        Assert.Equal(["pass"], replayed.Json["verdicts"]!.AsObject().Select(count => count.Key));
        Assert.Equal(["splice_ok"], released.Json["verdicts"]!.AsObject().Select(count => count.Key));
    }

    [NeedsFact("lake")]
    public async Task An_interrupt_during_the_build_undoes_the_edits_but_not_what_was_saved_meanwhile()
    {
        using var run = await StartUntilBuildingAsync();

        File.WriteAllText(scratch.PathOf("Lib/A.lean"), "-- new work\n");
        await CliWrap.Cli.Wrap("sh").WithArguments(["-c", $"kill -TERM {run.Id}"]).ExecuteBufferedAsync();
        await run.WaitForExitAsync();

        Assert.Equal("-- new work\n", File.ReadAllText(scratch.PathOf("Lib/A.lean")));
        Assert.Equal(Wasteful, File.ReadAllText(scratch.PathOf("Lib/B.lean")));
    }

    [NeedsFact("lake")]
    public async Task The_edits_of_a_run_that_was_killed_during_the_build_are_built_by_the_next()
    {
        using var run = await StartUntilBuildingAsync();
        run.Kill(entireProcessTree: true);
        await run.WaitForExitAsync();
        scratch.Write("Lib.lean", "import Lib.A\n");

        var again = await ReproAsync("polish", "Lib", "--in-place", "--workers", "1");

        Assert.Equal((0, 2, 2), (again.ExitCode, (int)again.Json["shortened"]!, (int)again.Json["cached"]!));
        Assert.Contains("Building the 3 modules", again.Error);
        Assert.Equal(Short, File.ReadAllText(scratch.PathOf("Lib/B.lean")));
    }

    public void Dispose() => scratch.Dispose();

    private Task<ReproResult> ReproAsync(params string[] arguments) =>
        ReproProcess.RunAsync(ReproProcess.Command([.. arguments, "--json"]).WithWorkingDirectory(scratch.Root));

    /// <summary>Starts a run in a project whose build says when it has begun, and then takes ten minutes.</summary>
    private async Task<Process> StartUntilBuildingAsync()
    {
        scratch.Write("lakefile.toml", "name = \"p\"\n[[lean_lib]]\nname = \"Lib\"\n");
        scratch.Write("Lib/A.lean", Wasteful);
        scratch.Write("Lib/B.lean", Wasteful);
        scratch.Write("Lib.lean", "import Lib.A\n#eval do IO.FS.writeFile \"building\" \"\"; IO.sleep 600000\n");

        string[] command = [ReproProcess.Assembly, "polish", "Lib", "--in-place", "--workers", "1"];
        var run = Process.Start(new ProcessStartInfo("dotnet", command) { WorkingDirectory = scratch.Root })!;
        while (!File.Exists(scratch.PathOf("building")))
        {
            Assert.False(run.HasExited);
            await Task.Delay(50);
        }

        return run;
    }
}
