namespace LeanPolish.Cli.Tests;

/// <summary>Commands that write into a folder which holds files of the user's.</summary>
public sealed class UserFileSpecs : IDisposable
{
    private const string Short = "theorem t (a : Nat) : a = a := by rfl\n";

    private readonly Scratch scratch = new();

    [Fact]
    public async Task Curate_keeps_what_was_added_to_a_release_and_stops_at_what_was_edited()
    {
        var rows = Path.Combine(Places.Root, "tests", "Replay.Tests", "Cases", "rows.jsonl");
        string[] curate = ["curate", "--train", $"t={rows}", "--skip-bad-rows", "--out", "R"];
        await ReproAsync(curate);
        string[] mine =
        [
            scratch.Write("R/configs/my_run.yaml", "mine"),
            scratch.Write("R/splits/mine/x.jsonl", "mine"),
        ];

        var again = await ReproAsync(curate);
        var card = scratch.Write("R/README.md", "mine");
        var refused = await ReproAsync(curate);

        Assert.Equal((0, 2), (again.ExitCode, refused.ExitCode));
        Assert.Contains("R/README.md was changed", refused.Error);
        Assert.All([.. mine, card], path => Assert.Equal("mine", File.ReadAllText(path)));
    }

    [Fact]
    public async Task Verifying_a_release_finds_what_a_killed_run_left_and_the_next_run_removes_it()
    {
        var rows = Path.Combine(Places.Root, "tests", "Replay.Tests", "Cases", "rows.jsonl");
        string[] curate = ["curate", "--train", $"t={rows}", "--skip-bad-rows", "--out", "R"];
        await ReproAsync(curate);
        scratch.Write("R/.leanpolish/curate.partial/dropped.jsonl", "half");
        scratch.Write($"R/.{Guid.NewGuid():N}.partial/new/dropped.jsonl", "half");

        var before = await ReproAsync("curate", "--verify", "R");
        await ReproAsync(curate);
        var after = await ReproAsync("curate", "--verify", "R");

        Assert.Equal((1, 0), (before.ExitCode, after.ExitCode));
    }

    [NeedsFact("lean")]
    public async Task Polish_among_its_inputs_reads_all_of_them_and_replaces_none_of_the_users_files()
    {
        string[] inputs = ["B.lean", "bug_report.lean", "style_linter.lean", "texts/Mine.lean"];
        Array.ForEach(inputs, name => scratch.Write(name, Short));
        var text = scratch.Write("B_shortened.lean", "-- mine");
        var rows = scratch.Write("training_pairs.jsonl", "mine");
        string[] polish = ["polish", ".", "--out", ".", "--workers", "1", "--json"];

        var refused = await ReproAsync(polish);
        File.Move(rows, scratch.PathOf("moved"));
        var result = await ReproAsync(polish);

        Assert.Contains("training_pairs.jsonl was not written by this tool", refused.Error);
        Assert.Equal((2, 0, inputs.Length), (refused.ExitCode, result.ExitCode, (int)result.Json["files"]!));
        Assert.Equal(("-- mine", "mine"), (File.ReadAllText(text), File.ReadAllText(scratch.PathOf("moved"))));
        Assert.Contains("B_shortened.lean", result.Error);
    }

    public void Dispose() => scratch.Dispose();

    private Task<ReproResult> ReproAsync(params string[] arguments) =>
        ReproProcess.RunAsync(ReproProcess.Command(arguments).WithWorkingDirectory(scratch.Root));
}
