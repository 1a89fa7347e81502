namespace LeanPolish.Core.Tests;

public sealed class OutputFolderSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    private string Out => scratch.PathOf("out");

    [Fact]
    public void A_second_run_replaces_and_removes_its_own_files_and_no_others()
    {
        Write("1", "a", "deep/b", "gone/c");
        scratch.Write("out/deep/mine", "mine");

        Write("2", "a");

        Assert.Equal([("a", "2"), ("deep/mine", "mine")], Content());
        Assert.False(Directory.Exists(scratch.PathOf("out/gone")));
    }

    [Theory]
    [InlineData("new", "was not written by this tool")]
    [InlineData("kept", "was changed after this tool wrote it, and would be replaced")]
    [InlineData("dropped", "was changed after this tool wrote it, and would be removed")]
    [InlineData("folder", "was not written by this tool")]
    public void A_file_of_the_users_stops_the_run_before_anything_changes(string name, string reason)
    {
        Write("1", "a", "kept", "dropped");
        var mine = scratch.Write($"out/{name}", "mine");
        var before = Content();

        var error = Assert.Throws<InputException>(() => Write("2", "a", "kept", "new", "folder/inner"));

        Assert.StartsWith($"{mine} {reason}", error.Message);
        Assert.Equal(before, Content());
    }

    [Fact]
    public void A_link_that_took_the_place_of_an_output_is_the_users()
    {
        Write("1", "a");
        File.Move(scratch.PathOf("out/a"), scratch.PathOf("archived"));
        File.CreateSymbolicLink(scratch.PathOf("out/a"), scratch.PathOf("archived"));

        Assert.Throws<InputException>(() => Write("2", "a"));
    }

    [Fact]
    public void One_command_is_kept_out_while_it_runs_and_another_is_not()
    {
        using var first = new OutputFolder(Out, "polish");

        Assert.Contains("Another run", Assert.Throws<InputException>(() => new OutputFolder(Out, "polish")).Message);
        Write("1", "a");
    }

    [Fact]
    public void What_a_killed_run_left_is_swept_and_what_a_live_one_holds_is_not()
    {
        var cached = scratch.Write($"out/.verdicts/ab/.{Guid.NewGuid():N}.partial", "half");
        var drafted = scratch.Write("out/.leanpolish/test.partial/x", "half");
        var mine = scratch.Write("out/.notes.partial", "mine");
        var dead = Directory.CreateTempSubdirectory("leanpolish-").FullName;
        File.WriteAllText(Path.Combine(dead, $"{Environment.MachineName}.lock"), "1\n");
        using var alive = new ScratchFolder();
        using var unfinished = new AtomicFile(scratch.PathOf("out/b"));

        Write("1", "a");

        Assert.Equal([mine, alive.Path], new[] { cached, drafted, mine, dead, alive.Path }.Where(Path.Exists));
        unfinished.Commit();
    }

    [Fact]
    public void A_list_cannot_name_a_file_outside_the_folder()
    {
        var outside = scratch.Write("outside", "mine");
        scratch.Write("out/.leanpolish/test.jsonl", $$"""{"name":"../outside","sha256":"{{Sha256.Of("mine")}}"}""");

        Write("1", "a");

        Assert.True(File.Exists(outside));
    }

    [Fact]
    public void An_earlier_releases_file_is_replaced_and_a_copy_kept_since_nothing_vouches_for_it()
    {
        scratch.Write("out/verify_summary.json", """{"pass_at_k": {}}""");
        scratch.Write("out/verified.jsonl", "old");

        using (var output = new OutputFolder(Out, "verify"))
        {
            AtomicFile.WriteText(output.DraftOf("verified.jsonl"), "new");
            output.Commit();
        }

        Assert.Equal("new", File.ReadAllText(scratch.PathOf("out/verified.jsonl")));
        Assert.Equal("old", File.ReadAllText(scratch.PathOf("out/.leanpolish/replaced/verified.jsonl")));
    }

    public void Dispose() => scratch.Dispose();

    private void Write(string text, params string[] names)
    {
        using var output = new OutputFolder(Out, "test");
        Array.ForEach(names, name => AtomicFile.WriteText(output.DraftOf(name), text));
        output.CommitWhole();
    }

    private List<(string, string)> Content() =>
        [.. FolderContent.Names(Out).Select(name => (name, File.ReadAllText(Path.Combine(Out, name))))];
}
