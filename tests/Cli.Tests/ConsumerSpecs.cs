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
}
