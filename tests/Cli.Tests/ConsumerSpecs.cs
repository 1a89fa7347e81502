namespace LeanPolish.Cli.Tests;

public sealed class ConsumerSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [ConsumerFact]
    public async Task Every_config_and_split_of_the_bundled_release_loads()
    {
        var all = ReproProcess.Command("all", "--out", scratch.PathOf("out"), "--json");
        RunFixture.Statuses(await ReproProcess.RunAsync(RunFixture.WithoutLean(all)));

        var loaded = await Consumers.LoadReleaseAsync(scratch.PathOf("out/release"));

        Assert.Superset(
            new HashSet<string>(["sft", "dpo", "sites", "ranking", "whole_proof", .. RowStreams.All]),
            loaded["configs"]!.AsObject().Select(config => config.Key).ToHashSet()
        );
        Assert.Equal(["dpo", "sft", "whole_proof"], loaded["trainers"]!.AsObject().Select(set => set.Key).Order());
        Assert.Equal(
            ["train", "validation"],
            loaded["trainers"]!["sft"]!.AsObject().Select(split => split.Key).Order()
        );
    }

    [ConsumerFact("lean")]
    public async Task Columns_of_every_type_come_out_of_verify_and_polish_as_they_went_in()
    {
        await Consumers.RunAsync("typed_tables.py", "write", scratch.Root);
        var table = scratch.PathOf("few.parquet");

        foreach (var (command, output) in new[] { ("verify", "verified"), ("polish", "few_shortened") })
        {
            var result = await ReproProcess.RunAsync(command, table, "--out", scratch.PathOf("out"), "--workers", "1");

            Assert.True(result.ExitCode == 0, result.Error);
            var differences = await Consumers.RunAsync(
                "typed_tables.py",
                "carried",
                table,
                scratch.PathOf($"out/{output}.parquet")
            );
            Assert.Equal("[]", differences.ToJsonString());
        }
    }

    [ConsumerFact("lean")]
    public async Task The_manuals_table_loads_after_verify_curate_and_polish()
    {
        var manual = await File.ReadAllLinesAsync(Path.Combine(Places.Root, "docs", "verify.md"));
        Directory.CreateSymbolicLink(scratch.PathOf("examples"), Path.Combine(Places.Root, "examples"));
        var exitCodes = new List<int>();
        foreach (var line in manual.Where(line => line.Contains(" --out out/", StringComparison.Ordinal)))
        {
            var command = ReproProcess.Command(line.Split(' ')[1..]).WithWorkingDirectory(scratch.Root);
            exitCodes.Add((await ReproProcess.RunAsync(command)).ExitCode);
        }

        Assert.Equal([1, 0, 0], exitCodes);
        await Consumers.LoadReleaseAsync(scratch.PathOf("out/clean"));
        var rows = (
            await Consumers.RunAsync("load_table.py", scratch.PathOf("out/shorter/train_shortened.jsonl"))
        ).AsArray();

        Assert.Equal(["pass", "pass", "pass", "pass"], rows.Select(row => (string?)row!["verdict"]));
        Assert.DoesNotContain("swap_sum", rows.Select(row => (string?)row!["id"]));
        Assert.Contains(rows, row => (int)row!["tokens_shortened"]! < (int)row["tokens_original"]!);
    }
}
