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
    [InlineData("big", null, "check the spelling of its name")]
    [InlineData("absent", LoopbackHub.Token, "404")]
    public async Task A_wrong_or_refused_file_is_explained_and_not_kept(string name, string? token, string expected)
    {
        hub.Files["big"] = Noise(seed: 1);

        var error = await Assert.ThrowsAsync<InputException>(() => GetAsync(name, token, Sha256.Of("another file")));

        Assert.Contains(expected, error.Message);
        Assert.Empty(Directory.GetFiles(scratch.Root));
    }

    [Theory]
    [InlineData("Retry-After: 300")]
    [InlineData("RateLimit: \"api\";r=9;t=900, \"resolvers\";r=0;t=300")]
    public async Task A_rate_limit_of_five_minutes_is_waited_for(string header)
    {
        hub.Refusals.Enqueue($"429 Too Many Requests\r\n{header}");
        using var interrupt = new CancellationTokenSource();
        var said = "";

        void Hear(string message)
        {
            said = message;
            interrupt.Cancel();
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            GetAsync("big", say: Hear, cancel: interrupt.Token)
        );

        Assert.EndsWith("a wait of 300 s. Waiting.", said);
        Assert.Single(hub.Seen);
    }

    [Fact]
    public async Task A_download_goes_on_after_a_rate_limit_unless_that_lasts_hours()
    {
        hub.Files["big"] = Noise(seed: 1);
        hub.Refusals.Enqueue("429 Too Many Requests\r\nRetry-After: 7200");
        hub.Refusals.Enqueue("429 Too Many Requests\r\nRateLimit: \"resolvers\";r=0;t=1");

        var error = await Assert.ThrowsAsync<IOException>(() => GetAsync("big"));
        await GetAsync("big");

        Assert.Contains("7200 s. Run the same command again", error.Message);
        Assert.Equal(Noise(seed: 1), File.ReadAllBytes(scratch.PathOf("big")));
    }

    [Theory]
    [InlineData("HOME", "", ".cache/huggingface/token")]
    [InlineData("XDG_CACHE_HOME", "cache", "cache/huggingface/token")]
    [InlineData("HF_HOME", "hf", "hf/token")]
    [InlineData("HF_TOKEN_PATH", "key", "key")]
    public async Task The_token_that_a_login_saved_is_used(string variable, string value, string file)
    {
        hub.Files["big"] = Noise(seed: 1);
        scratch.Write(file, $"{LoopbackHub.Token}\n");
        scratch.Write(
            "m.toml",
            $$"""
            data = "data"
            corpus = [{ name = "mine", path = "mine" }]
            download = [{ dataset = "{{LoopbackHub.Dataset}}", file = "big", to = "mine/A.lean" }]
            """
        );
        string[] others = ["HF_TOKEN", "HUGGING_FACE_HUB_TOKEN", "HF_TOKEN_PATH", "HF_HOME", "XDG_CACHE_HOME"];
        var variables = others.ToDictionary(name => name, string? (_) => null);
        variables["HF_ENDPOINT"] = hub.Endpoint;
        variables[variable] = scratch.PathOf(value);

        var result = await ReproProcess.RunAsync(
            ReproProcess
                .Command("fetch", "m.toml")
                .WithWorkingDirectory(scratch.Root)
                .WithEnvironmentVariables(variables)
        );

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Equal($"Bearer {LoopbackHub.Token}", hub.Seen.First().Authorization);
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
        Action<string>? say = null,
        CancellationToken cancel = default
    )
    {
        var client = new Hub(new(hub.Endpoint), token);
        using var downloader = new Downloader(client) { Say = say };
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
