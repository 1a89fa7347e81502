using System.Diagnostics;
using CliWrap.Buffered;

namespace LeanPolish.Cli.Tests;

/// <summary>What <c>polish</c> stores, and what it takes from the store.</summary>
public sealed class AccidentSpecs : IDisposable
{
    private const string Wasteful = "theorem t (a : Nat) : a = a := by\n  have spare : 1 ≤ 2 := by decide\n  rfl\n";
    private const string Slow = "theorem slow : True := by\n  sleep 3000\n  trivial\n";

    private readonly Scratch scratch = new();

    [LinuxFact]
    public async Task A_worker_that_is_killed_once_is_replaced_and_the_file_is_shortened()
    {
        scratch.Write("A.lean", Slow + Wasteful);

        var result = await PolishKillingAsync(workers: 1);

        Assert.Equal((0, 1, 0), (result.ExitCode, (int)result.Json["shortened"]!, (int)result.Json["failed"]!));
    }

    [LinuxFact]
    public async Task A_worker_that_is_killed_twice_ends_the_run_with_3_and_nothing_is_stored()
    {
        scratch.Write("A.lean", Slow + Wasteful);

        var result = await PolishKillingAsync(workers: 2);

        Assert.Equal(3, result.ExitCode);
        Assert.Empty(Directory.GetFiles(scratch.Root, "*.result", SearchOption.AllDirectories));
    }

    [NeedsFact("lean")]
    public async Task A_file_that_timed_out_is_tried_again()
    {
        scratch.Write("A.lean", "example : True := by\n  sleep 1000000\n  trivial\n");

        await PolishAsync("A.lean", "--timeout", "1");
        var again = await PolishAsync("A.lean", "--timeout", "1");

        Assert.Equal(("watchdog", 0), ($"{again.Json["failures"]![0]!["cause"]}", (int)again.Json["cached"]!));
    }

    [NeedsFact("lean")]
    public async Task Results_of_another_profile_are_not_collected()
    {
        scratch.Write("A.lean", Wasteful);
        scratch.Write("B.lean", Wasteful);
        await PolishAsync("A.lean");
        await PolishAsync("B.lean", "--profile", "max");

        var asked = await PolishAsync("A.lean", "--collect-only", "--profile", "max");
        var mixed = await PolishAsync("A.lean", "B.lean", "--collect-only");
        var alike = await PolishAsync("B.lean", "--collect-only");

        Assert.Equal((2, 2, 0), (asked.ExitCode, mixed.ExitCode, alike.ExitCode));
        Assert.Contains("A.lean was made with profile = \"paper\"", asked.Error);
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>The processes below this one that have no children, and so do the work.</summary>
    private static IEnumerable<int> LeavesBelow(int process)
    {
        var threads = Directory.GetDirectories($"/proc/{process}/task");
        var children = threads.SelectMany(thread => File.ReadAllText($"{thread}/children").Split(' ')[..^1]);
        return children.Select(int.Parse).SelectMany(child => LeavesBelow(child).DefaultIfEmpty(child));
    }

    private static int? WorkerOf(int run)
    {
        try
        {
            return LeavesBelow(run).Cast<int?>().FirstOrDefault();
        }
        catch (IOException)
        {
            // A process ended while it was looked at.
            return null;
        }
    }

    private CliWrap.Command Polish(params string[] arguments) =>
        ReproProcess.Command(["polish", .. arguments, "--workers", "1", "--json"]).WithWorkingDirectory(scratch.Root);

    private Task<ReproResult> PolishAsync(params string[] arguments) => ReproProcess.RunAsync(Polish(arguments));

    /// <summary>Kills the run's first workers, as the kernel does when memory is short.</summary>
    private async Task<ReproResult> PolishKillingAsync(int workers)
    {
        // The worker is built first, so that what is killed is not its compiler.
        await PolishAsync(scratch.Write("Warm.lean", ""), "--out", Path.Combine(scratch.Root, "warm"));
        Directory.Delete(scratch.PathOf("warm"), recursive: true);

        using var run = Polish("A.lean").ExecuteBufferedAsync();
        var killed = new HashSet<int>();
        while (killed.Count < workers && !run.Task.IsCompleted)
        {
            var hasBegun = File.Exists(scratch.PathOf("out/.results/A.journal"));
            var worker = hasBegun ? WorkerOf(run.ProcessId) : null;
            await Task.Delay(500);
            if (worker is { } id && id == WorkerOf(run.ProcessId) && killed.Add(id))
            {
                using var process = Process.GetProcessById(id);
                process.Kill();
            }
        }

        var result = await run;
        Assert.Equal(workers, killed.Count);
        return new(result.ExitCode, result.StandardOutput, result.StandardError);
    }

    private sealed class LinuxFactAttribute : FactAttribute
    {
        public LinuxFactAttribute() =>
            Skip = File.Exists("/proc/thread-self/children")
                ? NeedsFactAttribute.Missing(["lean"])
                : "/proc does not list children.";
    }
}
