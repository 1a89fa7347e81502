namespace LeanPolish.Cli.Tests;

public sealed class LearnSpecs
{
    [Fact]
    public async Task Controls_names_a_shortcut_and_still_exits_0()
    {
        using var scratch = new Scratch();
        var rows = scratch.Write(
            "rows.jsonl",
            """{"type":"tactic_replacement","original":"simp [h]","replacement":"omega","goal_state":"⊢ p","failed_tactics":["rfl","ring"]}"""
        );

        var result = await ReproProcess.RunAsync("learn", "controls", rows, "--json");

        var control = result.Json["controls"]![0]!;
        Assert.Equal(
            (0, "last_in_menu", 1, 1.0),
            (result.ExitCode, (string)control["name"]!, (int)control["items"]!, (double)control["score"]!)
        );
        Assert.StartsWith("Shortcut: ", (string)result.Json["findings"]![0]!);
    }

    [Theory]
    [InlineData("edit")]
    [InlineData("hybrid")]
    [InlineData("rewrite")]
    public async Task There_is_no_default_endpoint(string command)
    {
        using var scratch = new Scratch();

        var result = await ReproProcess.RunAsync("learn", command, scratch.Root, "--out", scratch.PathOf("out"));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains("--endpoint URL", result.Error);
    }
}
