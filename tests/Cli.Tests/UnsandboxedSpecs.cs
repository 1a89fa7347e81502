using System.Runtime.Versioning;

namespace LeanPolish.Cli.Tests;

/// <summary>On a machine where bubblewrap does not work. The code in these texts would leave a file behind.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class UnsandboxedSpecs : IDisposable
{
    private const string Theorem = "theorem t : 1 = 1 := rfl\n";

    private readonly Scratch scratch = new();

    private string Trace => scratch.PathOf("trace");

    private string Code => $"#eval IO.FS.writeFile \"{Trace}\" \"\"\n";

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Verify_checks_ordinary_proofs_and_runs_a_tables_code_only_when_told()
    {
        var table = Table(
            $"-- No #eval here, and nothing unsafe.\n{Theorem}",
            Theorem + Code,
            $"def run : IO Unit := pure ()\n{Theorem}",
            "theorem t : 1 = 1 := by simp (maxSteps := Id.run do pure 9)"
        );

        await RunAsync("verify", table);
        var lines = RowReader.Read(scratch.PathOf("out/verified.jsonl")).ToList();
        var ranUntold = File.Exists(Trace);
        var told = await RunAsync("verify", table, "--no-sandbox");

        Assert.Equal(
            ["pass", "needs_sandbox", "needs_sandbox", "needs_sandbox"],
            lines.Select(line => line.Text("verdict"))
        );
        Assert.Matches("bubblewrap.*--no-sandbox", lines[1].Text("error"));
        Assert.Equal((false, true, 0), (ranUntold, File.Exists(Trace), told.ExitCode));
    }

    [NeedsFact("lean")]
    public async Task Polish_runs_the_code_of_the_users_files_and_not_that_of_a_table()
    {
        var ofTable = await RunAsync("polish", Table(Theorem + Code), "--partial");
        var ranTable = File.Exists(Trace);
        Directory.Delete(scratch.PathOf("out"), recursive: true);
        await RunAsync("polish", scratch.Write("Own.lean", Theorem + Code));

        Assert.Contains("--no-sandbox", ofTable.Error);
        Assert.Equal((false, true), (ranTable, File.Exists(Trace)));
    }

    [NeedsTheory("lean")]
    [InlineData("fresh")]
    [InlineData("warm")]
    [InlineData("plain")]
    public async Task Replay_runs_the_code_of_the_source_and_not_that_of_a_row(string mode)
    {
        scratch.Write("Own.lean", $"{Theorem}#eval 1\n");
        var rows = new[] { "by decide", $"rfl\n{Code}" }.Select(replacement => new
        {
            Type = RowTypes.TacticReplacement,
            File = "Own.lean",
            StartByte = 21,
            EndByte = 24,
            Original = "rfl",
            Replacement = replacement,
        });
        Json.WriteLines(scratch.PathOf("rows.jsonl"), rows);

        await RunAsync("replay", scratch.PathOf("rows.jsonl"), "--mode", mode, "--root", scratch.Root);

        var verdicts = RowReader.Read(scratch.PathOf("out/rows.kernel_verified.jsonl"));
        Assert.Equal(["pass", "needs_sandbox"], verdicts.Select(row => row.Text("kernel_verdict")));
        Assert.False(File.Exists(Trace));
    }

    [NeedsFact("lean")]
    public async Task Too_little_memory_never_fails_a_right_proof()
    {
        foreach (var megabytes in new[] { "100", "1024" })
        {
            var result = await RunAsync("verify", Table(Theorem), "--memory-mb", megabytes, "--json");

            Assert.Matches("^(pass|verifier_error)$", Assert.Single(result.Json["verdicts"]!.AsObject()).Key);
        }
    }

    private string Table(params string[] proofs)
    {
        Json.WriteLines(scratch.PathOf("proofs.jsonl"), proofs.Select(proof => new { Code = proof }));
        return scratch.PathOf("proofs.jsonl");
    }

    private Task<ReproResult> RunAsync(params string[] arguments)
    {
        var broken = scratch.Write("bin/bwrap", "#!/bin/sh\nexit 1\n");
        File.SetUnixFileMode(broken, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        var path = $"{scratch.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        var command = ReproProcess.Command([.. arguments, "--out", scratch.PathOf("out"), "--workers", "1"]);
        return ReproProcess.RunAsync(command.WithEnvironmentVariables(variables => variables.Set("PATH", path)));
    }
}
