using System.Formats.Tar;
using System.Text;
using System.Text.Json;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class FetchSpecs : IDisposable
{
    private const string Proof = "example : 1 = 1 := by simp\n";

    private readonly Scratch scratch = new();
    private readonly LoopbackHub hub = new();

    [Fact]
    public async Task Fetched_rows_find_their_sources_and_the_token_stays_with_the_hub()
    {
        var rows = string.Concat(
            new[] { "goedel_workbook/a_1.lean", "mathlib_optimization/Mathlib/B.lean" }.Select(file =>
                JsonSerializer.Serialize(
                    new
                    {
                        Type = "tactic_replacement",
                        File = file,
                        StartByte = 22,
                        EndByte = 26,
                        Original = "simp",
                        Replacement = "rfl",
                        ContentSha256 = Sha256.Of(Proof),
                    },
                    Json.Compact
                ) + "\n"
            )
        );
        hub.Files["shards/mine/training_pairs.jsonl.gz"] = LoopbackHub.Gzip(rows);
        hub.Files["table.jsonl"] = Encoding.UTF8.GetBytes(
            """{"id": "a/1", "code": "example : 1 = 1 := by simp  \r\n"}"""
        );
        hub.Files["library.tar"] = Tar("library-abc/Mathlib/B.lean", "library-abc/README.md");
        scratch.Write(
            "m.toml",
            $$"""
            data = "data"
            release = "{{LoopbackHub.Dataset}}"
            corpus = [{ name = "mine", path = ".", files = 2, shards = [{ file = "training_pairs.jsonl.gz", rows = 2, sha256 = "{{Sha256.Of(
                rows
            )}}" }] }]
            download = [
              { dataset = "{{LoopbackHub.Dataset}}", file = "table.jsonl", unpack = "table", to = "goedel_workbook" },
              { url = "{{hub.Store}}/library.tar", unpack = "archive", from = "library-abc/Mathlib", to = "mathlib_optimization/Mathlib" },
            ]
            """
        );

        var first = await RunAsync("fetch", "m.toml");
        var requests = hub.Seen.Count;
        var second = await RunAsync("fetch", "m.toml");
        var replayed = await RunAsync("replay", "data/shards/mine", "--splice-only", "--out", "verdicts");
        var released = await RunAsync("all", "m.toml", "--released", "--splice-only", "--only", "polish,replay");

        Assert.True(first.ExitCode == 0, first.Error);
        Assert.Equal(
            ["goedel_workbook/a_1.lean", "mathlib_optimization/Mathlib/B.lean", "shards/mine/training_pairs.jsonl.gz"],
            FolderContent.Names(scratch.PathOf("data"))
        );
        Assert.All(hub.Seen, request =>
            Assert.Equal(request.AtHub ? $"Bearer {LoopbackHub.Token}" : null, request.Authorization)
        );
        Assert.Equal((0, requests), (second.ExitCode, hub.Seen.Count));
        Assert.Equal(2, (int)replayed.Json["verdicts"]!["splice_ok"]!);
        Assert.Equal(
            ("saved", "2 rows, 2 splice_ok"),
            (Statuses(released)["polish:mine"], $"{Stage(released, "replay:mine")["result"]}")
        );
    }

    [Fact]
    public async Task An_interrupted_download_goes_on_where_it_stopped()
    {
        var bytes = hub.Files["big"] = Noise(seed: 1);
        using var interrupt = new CancellationTokenSource();
        hub.BreakNext = () => { };

        void InterruptHalfWay(int done, int total)
        {
            if (done * 2 == total)
            {
                interrupt.Cancel();
            }
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            GetAsync("big", progress: InterruptHalfWay, cancel: interrupt.Token)
        );
        Assert.False(File.Exists(scratch.PathOf("big")));
        await GetAsync("big");

        Assert.Equal(bytes, File.ReadAllBytes(scratch.PathOf("big")));
        Assert.Equal($"bytes={bytes.Length / 2}-", hub.Seen.Last().Range);
        Assert.Single(Directory.GetFiles(scratch.Root));
    }

    [Fact]
    public async Task A_file_that_changes_during_a_broken_download_is_not_pieced_together()
    {
        hub.Files["big"] = Noise(seed: 1);
        hub.BreakNext = () => hub.Files["big"] = Noise(seed: 2);

        await GetAsync("big");

        Assert.Equal(Noise(seed: 2), File.ReadAllBytes(scratch.PathOf("big")));
    }

    [Theory]
    [InlineData("big", LoopbackHub.Token, "its SHA-256 is")]
    [InlineData("big", null, "set HF_TOKEN")]
    [InlineData("absent", LoopbackHub.Token, "404")]
    public async Task A_wrong_or_refused_file_is_explained_and_not_kept(string name, string? token, string expected)
    {
        hub.Files["big"] = Noise(seed: 1);

        var error = await Assert.ThrowsAsync<InputException>(() => GetAsync(name, token, Sha256.Of("another file")));

        Assert.Contains(expected, error.Message);
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    public void Dispose()
    {
        hub.Dispose();
        scratch.Dispose();
    }

    private static byte[] Noise(int seed) => new Random(seed).GetItems<byte>([1, 2, 3, 4], 1 << 18);

    private static byte[] Tar(params string[] names)
    {
        using var bytes = new MemoryStream();
        using (var tar = new TarWriter(bytes))
        {
            Array.ForEach(names, name =>
                tar.WriteEntry(
                    new PaxTarEntry(TarEntryType.RegularFile, name)
                    {
                        DataStream = new MemoryStream(Encoding.UTF8.GetBytes(Proof)),
                    }
                )
            );
        }

        return bytes.ToArray();
    }

    private async Task GetAsync(
        string name,
        string? token = LoopbackHub.Token,
        string? hash = null,
        Action<int, int>? progress = null,
        CancellationToken cancel = default
    )
    {
        var client = new Hub(new(hub.Endpoint), token);
        using var downloader = new Downloader(client);
        await downloader.GetAsync(
            new(client.AddressOf(LoopbackHub.Dataset, "main", name), scratch.PathOf(name)) { Sha256 = hash },
            progress ?? ((_, _) => { }),
            cancel
        );
    }

    private Task<ReproResult> RunAsync(params string[] arguments) =>
        ReproProcess.RunAsync(
            ReproProcess
                .Command([.. arguments, "--json"])
                .WithWorkingDirectory(scratch.Root)
                .WithEnvironmentVariables(variables =>
                    variables.Set("HF_ENDPOINT", hub.Endpoint).Set("HF_TOKEN", LoopbackHub.Token)
                )
        );
}
