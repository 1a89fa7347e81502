namespace LeanPolish.Cli.Tests;

public sealed class CountSpecs
{
    [Fact]
    public async Task Count_prints_every_size()
    {
        using var scratch = new Scratch();
        var file = scratch.Write("é a.lean", "-- note\ndef α := Nat.succ\n");

        var counted = (await ReproProcess.RunAsync("count", file, "--json")).Json["files"]![0]!;

        Assert.Equal(
            [27, 6, 7, 1],
            new[] { "bytes", "tokens", "tokens_with_comments", "lines" }.Select(key => (int)counted[key]!)
        );
    }

    [Theory]
    [InlineData("count", "absent.lean")]
    [InlineData("count", "--no-such-flag")]
    [InlineData("no-such-command", "x")]
    public async Task Bad_usage_is_one_sentence_and_exit_2(string command, string argument)
    {
        var result = await ReproProcess.RunAsync(command, argument);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.StartsWith("repro: ", Assert.Single(result.Error.Trim().Split('\n')));
    }
}
