using System.Diagnostics;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class ResumeSpecs
{
    private const int Seed = 42;
    private const int Kills = 10;

    /// <summary>With Lean the engine is at work when it is killed; without, the saved outputs are.</summary>
    [Fact]
    public async Task A_run_that_is_killed_anywhere_resumes_to_the_same_bytes()
    {
        using var fixture = new RunFixture();
        CliWrap.Command All(string run) => fixture.All(run, "--limit", "1", "--workers", "1");
        var clock = Stopwatch.StartNew();
        Statuses(await ReproProcess.RunAsync(All("unbroken")));
        var (whole, random) = (clock.Elapsed, new Random(Seed));

        // One point in each tenth of the run, so that no stage is passed over.
        var points = Enumerable
            .Range(0, Kills)
            .Select(tenth => (Run: $"killed-{tenth}", After: whole * ((tenth + random.NextDouble()) / Kills)))
            .ToList();
        await Parallel.ForEachAsync(points, new ParallelOptions { MaxDegreeOfParallelism = 2 }, async (point, _) =>
        {
            for (var after = point.After; !await KillAsync(All(point.Run), after); after *= 0.7)
            {
                Directory.Delete(fixture.PathOf(point.Run), recursive: true);
            }

            Assert.All(
                FolderContent
                    .Names(fixture.PathOf(point.Run))
                    .Where(name => Path.GetFileName(name) is not ("run.json" or "timings.jsonl")),
                name =>
                    Assert.True(
                        Sha256.OfFile(fixture.PathOf($"{point.Run}/{name}"))
                            == Sha256.OfFile(fixture.PathOf($"unbroken/{name}")),
                        $"{name} is half-written."
                    )
            );
            Statuses(await ReproProcess.RunAsync(All(point.Run)));
            fixture.AssertSame("unbroken", point.Run);
        });
    }

    [OwnMountsFact]
    public async Task A_run_that_fills_the_disk_says_so_and_resumes_to_the_same_bytes()
    {
        using var fixture = new RunFixture();
        Statuses(await fixture.AllWithoutLeanAsync("unbroken"));
        var all = WithoutLean(fixture.All("disk/out"));

        // The disk is a small file system that only this script sees. It grows until the run fits.
        const string script = """
            mkdir disk && mount -t tmpfs -o size=16k tmpfs disk || exit
            size=16
            until "$@" >/dev/null; do
              [ $? = 2 ] && [ $size -lt 100000 ] || exit 1
              size=$((size * 4))
              mount -o remount,size=${size}k disk
            done
            cp -a disk/out resumed
            """;
        var result = await ReproProcess.RunAsync(
            all.WithTargetFile("unshare")
                .WithArguments($"--mount sh -c {Quoted(script)} sh {Quoted(all.TargetFilePath)} {all.Arguments}")
        );

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.True(result.Error.Split("No space left").Length > 3, result.Error);
        fixture.AssertSame("unbroken", "resumed");

        static string Quoted(string argument) => CliWrap.Builders.ArgumentsBuilder.Escape(argument);
    }

    [NeedsFact("lean")]
    public async Task Changing_one_proof_redoes_that_proof_and_what_depends_on_it()
    {
        using var fixture = new RunFixture();
        var command = fixture.All("out", "--limit", "2", "--only", "polish,replay,audit");
        Dictionary<string, DateTime> Stored() =>
            Directory
                .GetFiles(fixture.PathOf("out/.state/results"), "*", SearchOption.AllDirectories)
                .ToDictionary(path => path, File.GetLastWriteTimeUtc);
        Statuses(await ReproProcess.RunAsync(command));
        var before = Stored();
        File.AppendAllText(
            fixture.PathOf("contest/coins.lean"),
            "\ntheorem more : 1 + 1 = 2 := by simp only [Nat.reduceAdd]\n"
        );

        var changed = Statuses(await ReproProcess.RunAsync(command));
        var leanGone = Statuses(await ReproProcess.RunAsync(WithoutLean(command)));

        Assert.Equal(
            ["polish:contest", "replay:contest", "audit"],
            changed.Where(stage => stage.Value == "ran").Select(stage => stage.Key)
        );
        Assert.Equal("coins", Path.GetFileNameWithoutExtension(Assert.Single(Stored().Except(before)).Key));
        Assert.Equal("cached", leanGone["replay:contest"]);
    }

    /// <returns>False if the run ended first.</returns>
    private static async Task<bool> KillAsync(CliWrap.Command command, TimeSpan after)
    {
        using var running = command.ExecuteAsync();
        using var process = Process.GetProcessById(running.ProcessId);
        if (await Task.WhenAny(running.Task, Task.Delay(after)) != running.Task)
        {
            // The tool alone, as the system would when memory runs out. Its Lean processes have to notice.
            process.Kill(entireProcessTree: false);
        }

        return (await running).ExitCode != 0;
    }

    private sealed class OwnMountsFactAttribute : FactAttribute
    {
        public OwnMountsFactAttribute() =>
            Skip = Namespaces.CanMake("--mount") ? null : "This user cannot have mounts of their own.";
    }
}
