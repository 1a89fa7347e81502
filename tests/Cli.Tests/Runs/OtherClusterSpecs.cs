using CliWrap.Buffered;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

/// <summary>Slurm reaches a second cluster only through its accounting database, so scripts stand in for its commands.</summary>
public sealed class OtherClusterSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("\"--clusters=far\"")]
    [InlineData("\"-M\", \"far\", \"--cluster-constraint=fast\"")]
    public async Task Jobs_on_another_cluster_are_found_there_and_fit_its_limit_on_tasks(string arguments)
    {
        using var fixture = new RunFixture($"[slurm]\npoll_seconds = 0.05\narguments = [{arguments}]");

        var result = await ReproProcess.RunAsync(await OnClusterAsync(fixture));

        Assert.Equal("ran", Statuses(result)["replay:contest"]);
        Assert.Contains("--array=0-1%", Assert.Single(Calls("sbatch")));
    }

    [Fact]
    public async Task Jobs_are_cancelled_on_the_cluster_that_they_were_sent_to()
    {
        using var fixture = new RunFixture("[slurm]\npoll_seconds = 0.05\narguments = [\"-Mfar\"]");
        scratch.Write("hold", "");

        var running = (await OnClusterAsync(fixture)).ExecuteAsync();
        await LoopbackSlurm.UntilAsync("a submission", () =>
            Task.FromResult(running.Task.IsCompleted || Calls("squeue").Length > 1)
        );

        // Not Ctrl-C's signal, which a test run in the background inherits as ignored.
        await CliWrap.Cli.Wrap("sh").WithArguments(["-c", $"kill -TERM {running.ProcessId}"]).ExecuteAsync();
        await running;

        Assert.StartsWith("--clusters=far ", Assert.Single(Calls("scancel")));
    }

    public void Dispose() => scratch.Dispose();

    private string[] Calls(string program) =>
        File.Exists(scratch.PathOf($"{program}.log")) ? File.ReadAllLines(scratch.PathOf($"{program}.log")) : [];

    private async Task<CliWrap.Command> OnClusterAsync(RunFixture fixture)
    {
        await InstallAsync("scancel", "");
        await InstallAsync(
            "scontrol",
            """
            echo 'MaxArraySize            = 1001'
            [ "$1" != --clusters=far ] || echo 'SchedulerParameters     = bf_continue,max_array_tasks=2'
            """
        );
        await InstallAsync(
            "sbatch",
            """
            for script; do :; done
            printf %s "$script" >queued
            """
        );

        // The job runs only when it has been seen in the queue three times, which is longer than an empty queue is trusted.
        await InstallAsync(
            "squeue",
            """
            case "$*" in *--clusters=far*) echo 'CLUSTER: far' ;; *) exit ;; esac
            [ -e queued ] || exit 0
            echo '7_[0-1]'
            [ -e hold ] || [ "$(wc -l <squeue.log)" -lt 4 ] && exit
            for task in 0 1; do SLURM_ARRAY_TASK_ID=$task sh "$(cat queued)"; done
            rm queued
            """
        );
        string[] work = ["--only", "contest,polish,replay", "--limit", "4", "--splice-only", "--executor", "slurm"];
        var command = WithoutLean(fixture.All("run", work));
        var path = $"{scratch.Root}{Path.PathSeparator}{command.EnvironmentVariables["PATH"]}";
        return command.WithEnvironmentVariables(variables => variables.Set("PATH", path));
    }

    private async Task InstallAsync(string program, string body)
    {
        var script = scratch.Write(
            program,
            $"#!/bin/sh\ncd {scratch.Root}\nprintf '%s\\n' \"$*\" >>{program}.log\n{body}\n"
        );
        await CliWrap.Cli.Wrap("chmod").WithArguments(["+x", script]).ExecuteBufferedAsync();
    }
}
