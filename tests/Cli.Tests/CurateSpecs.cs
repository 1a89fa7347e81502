using System.IO.Compression;
using System.Text;

namespace LeanPolish.Cli.Tests;

public sealed class CurateSpecs : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly string[] corpora;

    public CurateSpecs()
    {
        string Rows(params string[] goals) =>
            string.Join(
                '\n',
                goals.Select(goal =>
                    $$"""{"file":"{{goal}}.lean","original":"simp_all","replacement":"rfl","goal_type":"{{goal}}"}"""
                )
            );
        scratch.Write("a b/part_0.jsonl", Rows("p", "q"));
        scratch.Write("a b/part_1.jsonl", Rows("q", "r"));
        corpora =
        [
            "--train",
            $"t={scratch.PathOf("a b/part_*.jsonl")}",
            "--heldout",
            $"h={scratch.Write("h.jsonl", Rows("r", "s"))}",
            "--out",
            scratch.PathOf("out"),
        ];
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0.25", 0)]
    [InlineData("0.24", 1)]
    public async Task Audit_prints_overlaps_and_fails_above_the_limit(string limit, int exitCode)
    {
        var result = await ReproProcess.RunAsync([
            "audit",
            .. corpora,
            "--level",
            "paper",
            "--max-jaccard",
            limit,
            "--json",
        ]);

        var overlap = Assert.Single(result.Json["overlaps"]!.AsArray())!;
        Assert.Equal(exitCode, result.ExitCode);
        Assert.Equal(
            "t h paper 3 2 1 0.25",
            string.Join(
                ' ',
                new[] { "train", "heldout", "level", "size_train", "size_heldout", "intersection", "jaccard" }.Select(
                    key => overlap[key]
                )
            )
        );
    }

    [Fact]
    public async Task Curate_writes_a_release_that_verifies_until_it_is_changed()
    {
        var summary = (await ReproProcess.RunAsync(["curate", .. corpora, "--json"])).Json;

        Assert.Equal(
            (4, 2, """{"heldout_goal":1,"duplicate":1}"""),
            ((int)summary["read"]!, (int)summary["kept"]!, summary["dropped"]!.ToJsonString())
        );
        Assert.Equal(0, (await ReproProcess.RunAsync("curate", "--verify", scratch.PathOf("out"))).ExitCode);
        scratch.Write("out/croissant.json", "{}");
        Assert.Equal(1, (await ReproProcess.RunAsync("curate", "--verify", scratch.PathOf("out"))).ExitCode);
    }

    [Theory]
    [InlineData("audit")]
    [InlineData("curate")]
    public async Task A_truncated_gzip_is_named_and_nothing_is_written(string command)
    {
        var path = scratch.PathOf("a b/part_1.jsonl");
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(File.ReadAllText(path)));
        }

        File.WriteAllBytes(path, packed.ToArray()[..^12]);

        var result = await ReproProcess.RunAsync([command, .. corpora]);

        Assert.Equal((2, false), (result.ExitCode, Directory.Exists(scratch.PathOf("out"))));
        Assert.StartsWith($"repro: {path}, line 2: the gzip", result.Error);
    }

    [Theory]
    [InlineData("--level", "exact", "not a leakage level")]
    [InlineData("--level", "statement", "--root")]
    [InlineData("--train", "=rows.jsonl", "NAME=ROWS")]
    [InlineData("--max-jaccard", "15", "not a percentage")]
    [InlineData("--max-jaccard", "0,001", "decimal point")]
    public async Task Bad_usage_names_its_remedy(string flag, string value, string remedy)
    {
        var result = await ReproProcess.RunAsync(["audit", .. corpora, flag, value]);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(remedy, result.Error);
    }
}
