namespace LeanPolish.Cli.Tests;

public sealed class PolishSpecs
{
    private const string Wasteful = "theorem t (a : Nat) : a = a := by\n  have spare : 1 ≤ 2 := by decide\n  rfl\n";
    private const string Tidy = "theorem t (a : Nat) : a = a := by rfl\n";

    [NeedsFact("lean")]
    public async Task A_bad_file_costs_that_file_only()
    {
        using var scratch = new Scratch();
        scratch.Write("in/broken.lean", "theorem t : 1 = 2 := rfl\n");
        scratch.Write("in/crash.lean", "#eval (IO.Process.exit 7 : IO Unit)\n");
        scratch.Write("in/hang.lean", "example : True := by\n  sleep 1000000\n  trivial\n");
        scratch.Write("in/import.lean", "import Absent\n");
        scratch.Write("in/marked.lean", "\uFEFF" + Tidy);
        scratch.Write("in/sorry.lean", "theorem t : 1 = 2 := sorry\n");
        scratch.Write("in/é x/Good.LEAN", Wasteful);

        var result = await ReproProcess.RunAsync(
            "polish",
            scratch.PathOf("in"),
            "--out",
            scratch.PathOf("out"),
            "--timeout",
            "10",
            "--workers",
            "1",
            "--batch",
            "--json"
        );

        Assert.Equal(
            (1, 7, 1, 6),
            (result.ExitCode, (int)result.Json["files"]!, (int)result.Json["shortened"]!, (int)result.Json["failed"]!)
        );
        Assert.Equal(
            ["does_not_compile", "worker_died", "watchdog", "does_not_compile", "unreadable", "holds_sorry"],
            result.Json["failures"]!.AsArray().Select(failure => (string)failure!["cause"]!)
        );
        Assert.Equal(Tidy, await File.ReadAllTextAsync(scratch.PathOf("out/é x/Good_shortened.lean")));
    }

    [Theory]
    [InlineData("max", "mian", "No input declares mian")]
    [InlineData("paper", "t", "--keep needs one of them")]
    public async Task A_name_to_keep_that_would_keep_nothing_is_refused(string profile, string name, string message)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("Case.lean", "-- mian\n" + Tidy);

        var result = await ReproProcess.RunAsync(
            "polish",
            path,
            "--profile",
            profile,
            "--keep",
            "t",
            "--keep",
            name,
            "--out",
            scratch.PathOf("out")
        );

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [NeedsFact("lean")]
    public async Task A_table_of_proofs_gives_rows_that_replay()
    {
        using var scratch = new Scratch();
        Json.WriteLines(
            scratch.PathOf("proofs.jsonl"),
            new[] { new { Name = "../a", Proof = Wasteful }, new { Name = "../a", Proof = Wasteful + "\n" } }
        );

        await ReproProcess.RunAsync(
            "polish",
            scratch.PathOf("proofs.jsonl"),
            "--code-column",
            "proof",
            "--id-column",
            "name",
            "--out",
            scratch.PathOf("out")
        );
        var replayed = await ReproProcess.RunAsync(
            "replay",
            scratch.PathOf("out"),
            "--out",
            scratch.PathOf("verdicts"),
            "--json"
        );

        Assert.Equal((0, 2), (replayed.ExitCode, (int)replayed.Json["verdicts"]!["pass"]!));
        Assert.True(File.Exists(scratch.PathOf("out/___a-2_shortened.lean")));
    }

    [NeedsFact("lean")]
    public async Task Check_fails_until_the_diff_has_been_applied_in_place()
    {
        using var scratch = new Scratch();
        string[] polish = ["polish", scratch.Write("A.lean", Wasteful), "--out", scratch.PathOf("out")];

        var before = await ReproProcess.RunAsync([.. polish, "--check", "--diff"]);
        await ReproProcess.RunAsync([.. polish, "--in-place"]);
        var after = await ReproProcess.RunAsync([.. polish, "--check"]);

        Assert.Equal((1, 0), (before.ExitCode, after.ExitCode));
        Assert.Contains("\n-  have spare : 1 ≤ 2 := by decide\n", before.Output);
        Assert.Equal(Tidy, await File.ReadAllTextAsync(scratch.PathOf("A.lean")));
        Assert.Equal(Wasteful, await File.ReadAllTextAsync(scratch.PathOf($"out/texts/{Sha256.Of(Wasteful)}.lean")));
    }

    [NeedsFact("lake")]
    public async Task A_file_gets_its_lake_projects_options_and_is_named_from_its_root()
    {
        using var scratch = new Scratch();
        scratch.Write(
            "lakefile.toml",
            "name = \"p\"\n[[lean_lib]]\nname = \"Lib\"\nleanOptions = { autoImplicit = false }\n"
        );
        scratch.Write("Lib/Auto.lean", "theorem t : n = n + 0 := rfl\n");
        scratch.Write("Lib/Module.lean", "module\n" + Wasteful);

        var result = await ReproProcess.RunAsync(
            "polish",
            scratch.PathOf("Lib"),
            "--out",
            scratch.PathOf("out"),
            "--json"
        );

        Assert.Equal(
            (0, 1, "Lib/Auto.lean"),
            (
                result.ExitCode,
                (int)result.Json["shortened"]!,
                (string)Assert.Single(result.Json["failures"]!.AsArray())!["file"]!
            )
        );
    }

    [Fact]
    public async Task Without_lean_it_says_how_to_get_it_and_exits_3()
    {
        using var scratch = new Scratch();
        var command = ReproProcess.Command("polish", scratch.Write("A.lean", Wasteful), "--out", scratch.PathOf("out"));

        var result = await ReproProcess.RunAsync(
            command
                .WithTargetFile(Places.OnPath("dotnet")!)
                .WithEnvironmentVariables(variables => variables.Set("PATH", scratch.Root))
        );

        Assert.Equal(3, result.ExitCode);
        Assert.Contains("elan", result.Error);
    }

    [Fact]
    public async Task A_folder_with_no_input_is_an_error()
    {
        using var scratch = new Scratch();
        scratch.Write("A_shortened.lean", Tidy);
        scratch.Write(".lake/B.lean", Tidy);

        var result = await ReproProcess.RunAsync("polish", scratch.Root, "--out", scratch.PathOf("out"));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("no proof", result.Error);
    }
}
