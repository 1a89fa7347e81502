using System.Formats.Tar;
using System.Text.Json.Nodes;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

/// <summary>Today's tool on a manifest, run and release that a released version wrote. See tests/Released.</summary>
public abstract class ReleasedSpecs : IDisposable
{
    private const int Rows = 7;

    private static readonly string[] Corpora = ["train", "heldout", "rounds"];

    private readonly Scratch scratch = new();

    protected ReleasedSpecs(string commit) => Extract(commit, scratch.Root);

    public static void Extract(string commit, string folder)
    {
        using var archive = PackedFile.Open(Path.Combine(Places.Root, "tests", "Released", $"{commit}.tar.gz"));
        TarFile.ExtractToDirectory(archive, folder, overwriteFiles: false);
    }

    [Fact]
    public async Task The_run_resumes_from_its_saved_outputs_and_keeps_every_row_and_verdict()
    {
        var before = ReplayedRows();

        var resumed = await ReproAsync("all", "released.toml", "--out", "run");

        var statuses = Statuses(resumed);
        Assert.All(Corpora, corpus => Assert.Equal("saved", statuses[$"replay:{corpus}"]));
        Assert.DoesNotContain("skipped", statuses.Values);
        Assert.True(File.Exists(scratch.PathOf("run/report/index.html")));

        var after = ReplayedRows();
        Assert.Equal((Rows, Rows), (before.Count, after.Count));
        Assert.All(before.Zip(after), pair => AssertKept(pair.First, pair.Second));
    }

    [NeedsFact("lean")]
    public async Task The_run_resumes_with_Lean()
    {
        var resumed = await ReproProcess.RunAsync(Repro("all", "released.toml", "--out", "run", "--workers", "1"));

        Assert.All(Statuses(resumed).Values, status => Assert.Equal("ran", status));
        Assert.NotEmpty(ReplayedRows());
        Assert.All(ReplayedRows(), row => Assert.Equal("pass", $"{row["kernel_verdict"]}"));
    }

    [Fact]
    public async Task The_rows_of_the_run_still_fit_their_sources()
    {
        var folders = Corpora.Select(corpus => $"run/corpora/{corpus}");

        var replayed = await ReproAsync(["replay", .. folders, "--root", ".", "--splice-only"]);

        Assert.Equal(Rows, (int)replayed.Json["verdicts"]!["splice_ok"]!);
    }

    [Fact]
    public async Task The_rows_of_the_release_still_fit_their_sources()
    {
        var replayed = await ReproAsync("replay", "run/release", "--root", ".", "--splice-only");

        Assert.Equal(Rows, (int)replayed.Json["verdicts"]!["splice_ok"]!);
    }

    [NeedsFact("lean")]
    public async Task The_rows_of_the_release_still_pass()
    {
        var replayed = await ReproProcess.RunAsync(
            Repro("replay", "run/release", "--root", ".", "--mode", "warm", "--jobs", "1")
        );

        Assert.Equal(Rows, (int)replayed.Json["verdicts"]!["pass"]!);
    }

    [Fact]
    public async Task The_release_still_verifies()
    {
        var verified = await ReproProcess.RunAsync(Repro("curate", "--verify", "run/release"));

        Assert.True(verified.ExitCode == 0, verified.Output + verified.Error);
    }

    [Fact]
    public async Task The_audit_finds_what_it_found_then()
    {
        var then = JsonNode.Parse(File.ReadAllText(scratch.PathOf("run/audit/leakage.json")))!;
        string[] train = ["--train", "train=run/corpora/train", "--train", "rounds=run/corpora/rounds"];

        var now = await ReproAsync(["audit", .. train, "--heldout", "heldout=run/corpora/heldout", "--root", "."]);

        static IEnumerable<string> Overlaps(JsonNode audit) =>
            audit["overlaps"]!
                .AsArray()
                .Select(overlap => $"{overlap!["train"]} {overlap["level"]} {overlap["intersection"]}");
        Assert.Contains("train goal 1", Overlaps(then));
        Assert.Empty(Overlaps(then).Except(Overlaps(now.Json)));
    }

    [Fact]
    public async Task The_report_reads_the_run()
    {
        var report = await ReproAsync("report", "--run", "run", "--out", "page");

        Assert.InRange((int)report.Json["run_tables"]!, 8, int.MaxValue);
        var page = File.ReadAllText(scratch.PathOf("page/index.html"));
        Assert.Contains($"<b>{Rows}</b> of them have a pass from replay", page);
    }

    public void Dispose()
    {
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A later version may add fields, but may not drop or change one.</summary>
    private static void AssertKept(JsonObject then, JsonObject now) =>
        Assert.All(then, field => Assert.True(JsonNode.DeepEquals(field.Value, now[field.Key]), field.Key));

    private List<JsonObject> ReplayedRows()
    {
        var files = Corpora.Select(corpus =>
            scratch.PathOf($"run/replay/{corpus}/training_pairs.kernel_verified.jsonl")
        );
        return [.. files.SelectMany(file => RowReader.Read(file)).Select(row => row.Fields)];
    }

    private CliWrap.Command Repro(params string[] arguments) =>
        ReproProcess.Command([.. arguments, "--json"]).WithWorkingDirectory(scratch.Root);

    /// <summary>Runs a command without Lean. It must succeed.</summary>
    private async Task<ReproResult> ReproAsync(params string[] arguments)
    {
        var result = await ReproProcess.RunAsync(WithoutLean(Repro(arguments)));
        Assert.True(result.ExitCode == 0, result.Error);
        return result;
    }

    public sealed class OfTheFirstRelease() : ReleasedSpecs("4db3b19");

    public sealed class OfTheSecondRelease() : ReleasedSpecs("1c17ca0")
    {
        [Fact]
        public async Task Its_results_are_collected_and_its_folders_are_written_again()
        {
            var rows = File.ReadAllText(scratch.PathOf("polished/training_pairs.jsonl"));

            await ReproAsync("polish", "train", "--collect-only", "--profile", "max", "--out", "polished");
            await ReproAsync("replay", "polished", "--root", "train", "--splice-only", "--out", "replayed");

            Assert.Equal(rows, File.ReadAllText(scratch.PathOf("polished/training_pairs.jsonl")));
        }

        [Fact]
        public async Task A_shortened_text_that_the_user_has_edited_since_is_not_replaced()
        {
            var edited = scratch.Write("polished/three_bounds_shortened.lean", "-- mine");

            var result = await ReproProcess.RunAsync(Repro("polish", "train", "--collect-only", "--out", "polished"));

            Assert.Equal((2, "-- mine"), (result.ExitCode, File.ReadAllText(edited)));
        }

        [Fact]
        public async Task Its_verdicts_choose_what_is_curated()
        {
            var edits = await ReproAsync(
                "curate",
                "--train",
                "t=polished",
                "--verdicts",
                "replayed",
                "--require-pass",
                "--out",
                "a"
            );
            var proofs = await ReproAsync(
                "curate",
                "--train",
                "t=verified/verified.jsonl",
                "--require-pass",
                "--out",
                "b"
            );

            Assert.Equal((2, 2), ((int)edits.Json["read"]!, (int)edits.Json["kept"]!));
            Assert.Equal((12, 6), ((int)proofs.Json["read"]!, (int)proofs.Json["dropped"]!["not_passed"]!));
        }
    }
}
