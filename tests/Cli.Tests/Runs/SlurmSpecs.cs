using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class SlurmSpecs : IAsyncLifetime, IDisposable
{
    private const string Settings =
        "[slurm]\npartition = \"proofs\"\ntime = \"10\"\nmemory = \"4G\"\nconcurrency = 2\nretries = 1\npoll_seconds = 0.3";

    private readonly LoopbackSlurm slurm = new();
    private readonly RunFixture fixture = new(Settings);

    /// <summary>One array of quick tasks, whether or not there is Lean.</summary>
    private CliWrap.Command Splice(string run, string executor) =>
        slurm.On(
            WithoutLean(
                fixture.All(
                    run,
                    "--only",
                    "contest,polish,replay",
                    "--limit",
                    "2",
                    "--splice-only",
                    "--executor",
                    executor
                )
            )
        );

    [SlurmFact]
    public async Task A_cancelled_task_is_submitted_again_and_the_bytes_are_the_local_ones()
    {
        string[] work =
        [
            "--only",
            "contest,polish,replay",
            "--limit",
            "4",
            .. HasLean ? ["--require-lean"] : new[] { "--splice-only" },
        ];
        var running = ReproProcess.RunAsync(slurm.On(fixture.All("cluster", [.. work, "--executor", "slurm"])));

        await slurm.CancelAsync(await slurm.GatedTaskAsync(running));
        File.Delete(slurm.Gate);
        var result = await running;

        Assert.Equal(
            (HasLean ? "ran" : "saved", "ran"),
            (Statuses(result)["polish:contest"], Statuses(result)["replay:contest"])
        );
        Assert.Contains($"Submitted 1 of {LoopbackSlurm.MaxArraySize} tasks", result.Error);
        Statuses(await ReproProcess.RunAsync(fixture.All("local", work)));
        fixture.AssertSame("local", "cluster");
    }

    [SlurmFact("lean")]
    public async Task Samples_become_the_same_training_set_on_a_cluster()
    {
        var example = Path.GetDirectoryName(SampleSpecs.Example)!;
        AtomicFile.WriteText(
            fixture.PathOf("samples.toml"),
            $"{File.ReadAllText(SampleSpecs.Example)}\n{Settings}\ntasks = 2"
        );
        CliWrap.Command All(string run, string executor) =>
            fixture.Repro("all", "samples.toml", "--data", example, "--json", "--out", run, "--executor", executor);
        File.Delete(slurm.Gate);

        var result = await ReproProcess.RunAsync(slurm.On(All("cluster", "slurm")));
        Statuses(await ReproProcess.RunAsync(All("local", "local")));

        Assert.Equal(["ran"], Statuses(result).Values.Distinct());
        Assert.All(["verify", "vet", "polish", "reverify"], stage =>
            Assert.Contains($"{stage}: Submitted 2 of 2", result.Error)
        );
        Assert.Equal(
            8,
            (int)
                System.Text.Json.Nodes.JsonNode.Parse(
                    File.ReadAllText(fixture.PathOf("cluster/verify/verify_summary.json"))
                )!["cached"]!
        );
        Assert.Equal(
            FolderContent.Hash(fixture.PathOf("local/release")),
            FolderContent.Hash(fixture.PathOf("cluster/release"))
        );
    }

    [SlurmFact("lean")]
    public async Task A_task_cancelled_between_two_files_keeps_the_first()
    {
        using var own = new RunFixture($"[[corpus]]\nname = \"gated\"\npath = \"gated\"\n{Settings}\ntasks = 1");
        var theorem = "theorem t (a b : Nat) (h : a < b) : a ≤ b := by\n  have spare : 1 = 1 := rfl\n  omega\n";

        // The larger file goes first, and Lean stays in the other one while the gate is there.
        AtomicFile.WriteText(own.PathOf("gated/first.lean"), theorem + new string('\n', 500));
        AtomicFile.WriteText(
            own.PathOf("gated/second.lean"),
            $"{theorem}#eval show IO Unit from do while ← System.FilePath.pathExists \"{slurm.Gate}\" do IO.sleep 100\n"
        );
        string[] Stored() => [.. Directory.EnumerateFiles(own.Root, "*.result", SearchOption.AllDirectories)];
        var running = ReproProcess.RunAsync(
            slurm.On(own.All("cluster", "--only", "gated,polish", "--executor", "slurm"))
        );

        await LoopbackSlurm.UntilAsync("the first result", () =>
            Task.FromResult(running.IsCompleted || Stored() is not [])
        );
        var first = Assert.Single(Stored());
        var written = File.GetLastWriteTimeUtc(first);
        await slurm.CancelAsync(await slurm.RunAsync("squeue", "--noheader", "--array", "--format=%i"));
        File.Delete(slurm.Gate);
        var result = await running;

        Assert.Equal(("ran", written), (Statuses(result)["polish:gated"], File.GetLastWriteTimeUtc(first)));
        Assert.Equal(2, result.Error.Split("Submitted").Length - 1);
        Statuses(await ReproProcess.RunAsync(own.All("local", "--only", "gated,polish")));
        own.AssertSame("local", "cluster");
    }

    [SlurmFact]
    public async Task Jobs_outlive_a_killed_run_are_picked_up_and_end_with_an_interrupt()
    {
        using var killed = Splice("cluster", "slurm").ExecuteAsync();
        var job = await slurm.GatedTaskAsync(killed.Task);
        await slurm.RunAsync("kill", "-KILL", $"{killed.ProcessId}");
        await killed;

        var pickedUp = new TaskCompletionSource();
        using var second = Splice("cluster", "slurm")
            .WithStandardErrorPipe(
                CliWrap.PipeTarget.ToDelegate(line =>
                    _ = line.Contains("Picking up", StringComparison.Ordinal) && pickedUp.TrySetResult()
                )
            )
            .ExecuteAsync();
        await Task.WhenAny(pickedUp.Task, second.Task);
        Assert.Equal(job, await slurm.GatedTaskAsync(second.Task));
        await slurm.RunAsync("kill", "-TERM", $"{second.ProcessId}");

        Assert.Equal(130, (await second).ExitCode);
        await LoopbackSlurm.UntilAsync("an empty queue", async () =>
            await slurm.RunAsync("squeue", "--noheader") == ""
        );
        File.Delete(slurm.Gate);
        var third = await ReproProcess.RunAsync(Splice("cluster", "slurm"));
        Assert.Contains("Submitted 1 of 2 tasks", third.Error);
        Statuses(await ReproProcess.RunAsync(Splice("local", "local")));
        fixture.AssertSame("local", "cluster");
    }

    [SlurmFact]
    public async Task Retries_are_bounded_and_the_log_is_named()
    {
        var running = ReproProcess.RunAsync(Splice("cluster", "slurm"));

        var first = await slurm.GatedTaskAsync(running);
        await slurm.RunAsync("scancel", first);
        await LoopbackSlurm.UntilAsync("the retry", async () => await slurm.GatedTaskAsync(running) != first);
        await slurm.RunAsync("scancel", await slurm.GatedTaskAsync(running));
        var result = await running;

        Assert.Equal(2, result.ExitCode);
        Assert.True(
            File.Exists(
                result.Error.Split("1 of 2 tasks are unfinished after 2 submissions. See ")[1].Split(", mend")[0]
            ),
            result.Error
        );
    }

    public async Task InitializeAsync()
    {
        File.WriteAllText(slurm.Gate, "");
        try
        {
            await slurm.StartAsync();
        }
        catch
        {
            // xunit does not call DisposeAsync after a failed start.
            await slurm.DisposeAsync();
            throw;
        }
    }

    public async Task DisposeAsync() => await slurm.DisposeAsync();

    public void Dispose() => fixture.Dispose();
}
