using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Cli.Tests;

/// <summary>Every command that writes is killed in a folder that holds a user's files, and run again.</summary>
public sealed partial class KillSpecs : IDisposable
{
    private const int Seed = 7;
    private const string Train = "train=../run/corpora/train";
    private const string Heldout = "heldout=../run/corpora/heldout";

    private static readonly string[] UsersFiles =
    [
        "notes.txt",
        ".mine.partial",
        "Mine_shortened.lean",
        "configs/my_run.yaml",
        "edit/mine.jsonl",
        "figures/run-mine.svg",
        "hybrid/mine.jsonl",
        "proofs/Mine.lean",
        "rank/pools/cm_mine.jsonl",
        "splits/mine/x.jsonl",
        "tables/mine.tex",
        "texts/mine.txt",
    ];

    private readonly Scratch scratch = new();
    private readonly LoopbackHub hub = new();

    public KillSpecs()
    {
        ReleasedSpecs.Extract("1c17ca0", scratch.Root);
        Directory.CreateDirectory(scratch.PathOf("temporary"));
    }

    [Theory]
    [InlineData("all ../released.toml")]
    [InlineData($"audit --train {Train} --heldout {Heldout}")]
    [InlineData($"curate --train {Train} --heldout {Heldout} --root ..")]
    [InlineData("learn rank --heldout ../run/corpora/heldout")]
    [InlineData("replay ../run/corpora/rounds --root .. --splice-only")]
    [InlineData("report")]
    public Task A_command_without_Lean_loses_nothing(string command) =>
        KillAndRunAgainAsync($"{command} --out out", hidesLean: true);

    [NeedsTheory("lean")]
    [InlineData("polish ../rounds --fixpoint --skip-phase1 --workers 1")]
    [InlineData("verify ../rounds --jobs 1")]
    [InlineData("vet ../rounds --jobs 1")]
    [InlineData("learn hybrid ../rounds --symbolic none --jobs 1 --generations ../answers.jsonl")]
    [InlineData("elaborate ../rounds --jobs 1")]
    [InlineData("learn edit ../run/corpora/train --root .. --jobs 1 --generations ../answers.jsonl")]
    [InlineData("learn rewrite ../rounds --symbolic none --jobs 1 --generations ../answers.jsonl")]
    public Task A_command_with_Lean_loses_nothing(string command)
    {
        var edits = RowReader.Read(scratch.PathOf("run/corpora/train/training_pairs.jsonl")).Select(row => row.Fields);
        var answers = edits.Append(new() { ["file"] = "unused.lean", ["raw_output"] = "no proof" }).ToList();
        answers.ForEach(answer => answer["decoding_index"] = answer.ContainsKey("raw_output") ? "0" : "greedy");
        var end = SourceText.Read(scratch.PathOf("rounds/unused.lean")).Length - "\r\n".Length;
        answers.Add(
            new()
            {
                ["file"] = "unused.lean",
                ["start_byte"] = end - "omega".Length,
                ["end_byte"] = end,
                ["replacement"] = "grind",
            }
        );
        Json.WriteLines(scratch.PathOf("answers.jsonl"), answers);

        return KillAndRunAgainAsync($"{command} --out out", hidesLean: false);
    }

    [Fact]
    public Task Fetch_loses_nothing()
    {
        var rows = Enumerable.Range(0, 300).Select(id => $$"""{"id": "{{id}}", "code": "example : True := trivial"}""");
        hub.Files["table.jsonl"] = Encoding.UTF8.GetBytes(string.Join('\n', rows));
        scratch.Write(
            "fetch.toml",
            $$"""
            corpus = [{ name = "mine", path = "proofs" }]
            download = [{ url = "{{hub.Store}}/table.jsonl", unpack = "table", to = "proofs" }]
            """
        );

        return KillAndRunAgainAsync("fetch ../fetch.toml --data out", hidesLean: true);
    }

    public void Dispose()
    {
        hub.Dispose();
        scratch.Dispose();
    }

    /// <summary>Clock times, and how much of the work was found done.</summary>
    [GeneratedRegex("""(wall_ms|elapsed_sec|cached)": ?[\d.]+""")]
    private static partial Regex Incidental();

    private async Task KillAndRunAgainAsync(string line, bool hidesLean)
    {
        CliWrap.Command In(string folder)
        {
            var command = ReproProcess
                .Command(line.Split(' '))
                .WithWorkingDirectory(scratch.PathOf(folder))
                .WithEnvironmentVariables(variables => variables.Set("TMPDIR", scratch.PathOf("temporary")));
            return hidesLean ? RunFixture.WithoutLean(command) : command;
        }

        foreach (var name in UsersFiles)
        {
            scratch.Write($"unbroken/out/{name}", "-- mine");
            scratch.Write($"killed/out/{name}", "-- mine");
        }

        var clock = Stopwatch.StartNew();
        var unbroken = await ReproProcess.RunAsync(In("unbroken"));
        var moment = clock.Elapsed * new Random(Seed + line.Length).NextDouble();

        // Writing takes so little of the time that chance would seldom hit it.
        await KillAsync(In("killed"), when: HasBegunToWrite);
        clock.Restart();
        await KillAsync(In("killed"), when: () => clock.Elapsed > moment);
        var resumed = await ReproProcess.RunAsync(In("killed"));

        Assert.True((unbroken.ExitCode, resumed.ExitCode) == (0, 0), unbroken.Error + resumed.Error);
        Assert.All(UsersFiles, name => Assert.Equal("-- mine", File.ReadAllText(scratch.PathOf($"killed/out/{name}"))));
        Assert.Equal(Outputs("unbroken"), Outputs("killed"));
        Assert.Equal([".mine.partial"], Leftovers().Select(Path.GetFileName));
    }

    private static async Task KillAsync(CliWrap.Command command, Func<bool> when)
    {
        using var kill = new CancellationTokenSource();
        using var running = command.ExecuteAsync(kill.Token);
        while (!running.Task.IsCompleted && !when())
        {
            await Task.Delay(1);
        }

        await kill.CancelAsync();
        await ((Task)running.Task).ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext
        );
    }

    /// <summary>A command lists its files just before it moves them into place.</summary>
    private bool HasBegunToWrite()
    {
        var state = scratch.PathOf($"killed/out/{OutputFolder.State}");
        return Directory.Exists(state) && Directory.EnumerateFiles(state, "*.jsonl").Any();
    }

    private IEnumerable<string> Leftovers() =>
        [
            .. Directory.GetFileSystemEntries(scratch.PathOf("killed"), "*.partial", SearchOption.AllDirectories),
            .. Directory.GetDirectories(scratch.PathOf("temporary"), "files", SearchOption.AllDirectories),
        ];

    private List<(string Name, string Hash)> Outputs(string folder)
    {
        var root = scratch.PathOf($"{folder}/out");
        string HashOf(string name) =>
            Sha256.Of(Incidental().Replace(File.ReadAllText(Path.Combine(root, name), Encoding.Latin1), ""));

        // run.json says which stages were found done.
        return [.. FolderContent.Names(root).Select(name => (name, name == "run.json" ? "" : HashOf(name)))];
    }
}
