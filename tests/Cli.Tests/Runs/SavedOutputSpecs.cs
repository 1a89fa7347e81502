using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class SavedOutputSpecs
{
    /// <summary>If this fails after a change to the engine: <c>./repro all manifests/quick.toml --save</c>.</summary>
    [PinnedLeanFact]
    public async Task The_saved_outputs_are_what_the_engine_makes_today()
    {
        using var scratch = new Scratch();
        CliWrap.Command All(string run) =>
            ReproProcess.Command("all", "--json", "--only", "polish,replay", "--out", scratch.PathOf(run));

        var made = await ReproProcess.RunAsync(All("made"));
        Statuses(await ReproProcess.RunAsync(WithoutLean(All("saved"))));

        var statuses = Statuses(made);
        Assert.Equal(("ran", "ran"), (statuses["polish:workbook"], statuses["replay:workbook"]));
        Assert.All(statuses.Keys.Where(name => name.StartsWith("polish:", StringComparison.Ordinal)), name =>
            Assert.Equal(0, (int)Stage(made, name)["summary"]!["failed"]!)
        );
        Assert.All(["corpora", "replay"], folder =>
            Assert.Empty(
                RunComparison.Of(scratch.PathOf($"saved/{folder}"), scratch.PathOf($"made/{folder}")).Differences
            )
        );
    }
}
