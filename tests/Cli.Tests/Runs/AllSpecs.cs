using System.Text.Json.Nodes;
using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

public sealed class AllSpecs
{
    [Fact]
    public async Task Without_Lean_the_bundled_manifest_runs_from_saved_outputs_in_an_empty_folder()
    {
        using var scratch = new Scratch();
        var command = WithoutLean(ReproProcess.Command("all", "--json").WithWorkingDirectory(scratch.Root));

        var first = await ReproProcess.RunAsync(command);
        var second = await ReproProcess.RunAsync(command);

        static string Expected(string stage, string ofWholeRun) =>
            stage.Split(':') switch
            {
                ["vet", _] => "skipped",
                [_, _, ..] => "saved",
                _ => ofWholeRun,
            };
        Assert.All(Statuses(first), stage => Assert.Equal(Expected(stage.Key, "ran"), stage.Value));
        Assert.All(Statuses(second), stage => Assert.Equal(Expected(stage.Key, "cached"), stage.Value));
        Assert.True(JsonNode.DeepEquals(second.Json, JsonNode.Parse(File.ReadAllText(scratch.PathOf("out/run.json")))));
        Assert.Contains("elan", first.Error);
        Assert.InRange(
            first.Json["corpora"]!
                .AsArray()
                .Where(corpus => corpus!["variant"] is null)
                .Sum(corpus => (int)corpus!["files"]!),
            40,
            100
        );
        Assert.Contains(Stage(first, "audit")["summary"]!["overlaps"]!.AsArray(), overlap =>
            $"{overlap!["level"]}" == "goal" && (int)overlap["intersection"]! > (int)overlap["trivial"]!
        );
        Assert.Equal(1, File.ReadAllText(scratch.PathOf("out/report/index.html")).AsSpan().Count("used saved outputs"));
    }

    [Fact]
    public async Task Requiring_an_absent_Lean_is_exit_3_and_doctor_names_the_remedy()
    {
        using var fixture = new RunFixture();

        var run = await fixture.AllWithoutLeanAsync("out", "--require-lean");
        var doctor = await ReproProcess.RunAsync(WithoutLean(fixture.Repro("doctor", "small.toml", "--json")));

        Assert.Equal((3, 3), (run.ExitCode, doctor.ExitCode));
        Assert.False(Directory.Exists(fixture.PathOf("out/corpora")));
        Assert.Contains(
            "elan",
            $"{doctor.Json["checks"]!.AsArray().Single(check => $"{check!["name"]}" == "lean")!["remedy"]}"
        );
    }

    [Fact]
    public async Task A_dry_run_of_the_paper_lists_what_is_missing_and_writes_nothing()
    {
        using var scratch = new Scratch();

        var result = await ReproProcess.RunAsync(
            WithoutLean(ReproProcess.Command("all", "paper", "--dry-run", "--json").WithWorkingDirectory(scratch.Root))
        );

        Assert.Equal("skipped", Statuses(result)["polish:ablation_have-no-g3"]);
        Assert.Contains(
            $"{scratch.PathOf("data/goedel_workbook")} does not exist. Run `repro fetch paper`.",
            result.Json["missing"]!.AsArray().Select(lack => $"{lack}")
        );
        Assert.Empty(Directory.GetFileSystemEntries(scratch.Root));
    }

    [Fact]
    public async Task Saved_outputs_never_stand_in_for_a_changed_proof()
    {
        using var fixture = new RunFixture();
        var before = Statuses(await fixture.AllWithoutLeanAsync("out", "--only", "polish,replay"));
        File.AppendAllText(fixture.PathOf("contest/coins.lean"), "\n");

        var after = Statuses(await fixture.AllWithoutLeanAsync("out", "--only", "polish,replay"));

        Assert.Equal(("saved", "skipped"), (before["replay:contest"], before["audit"]));
        Assert.Equal(
            ("saved", "skipped", "skipped"),
            (after["polish:workbook"], after["polish:contest"], after["replay:contest"])
        );
        Assert.False(Directory.Exists(fixture.PathOf("out/corpora/contest")));
        Assert.True(File.Exists(fixture.PathOf("out/.state/stale/corpora/contest/training_pairs.jsonl")));
    }

    [Fact]
    public async Task A_changed_result_is_found_by_diff_and_made_again_once_it_is_moved_away()
    {
        using var fixture = new RunFixture();
        string[] narrow = ["--only", "polish:contest", "--limit", "2"];
        await Task.WhenAll(fixture.AllWithoutLeanAsync("a", narrow), fixture.AllWithoutLeanAsync("b", narrow));
        var rows = fixture.PathOf("b/corpora/contest/training_pairs.jsonl");
        File.WriteAllText(
            rows,
            File.ReadAllText(rows).Replace("\"accepted\"", "\"declined\"", StringComparison.Ordinal)
        );

        var diff = await ReproProcess.RunAsync(fixture.Repro("diff", "a", "b", "--json"));
        var refused = await fixture.AllWithoutLeanAsync("b", narrow);
        File.Delete(rows);
        var again = await fixture.AllWithoutLeanAsync("b", narrow);

        Assert.Contains($"{rows} was changed", refused.Error);
        var difference = Assert.Single(diff.Json["differences"]!.AsArray())!;
        Assert.Equal(
            (1, "corpora/contest/training_pairs.jsonl", "row 1 .outcome"),
            (diff.ExitCode, $"{difference["file"]}", $"{difference["where"]}")
        );
        Assert.Equal(2, (int)Stage(again, "polish:contest")["summary"]!["files"]!);
        fixture.AssertSame("a", "b");
    }

    [Theory]
    [InlineData("[[corpus]]\nname = \"third\"\npath = \"absent\"", "absent does not exist")]
    [InlineData("[[corpus]]\nname = \"third\"\npath = \"saved\"", "There is no proof in")]
    [InlineData("", "was not written by `repro all`")]
    public async Task Bad_input_stops_the_run_before_anything_is_replaced(string more, string expected)
    {
        using var fixture = new RunFixture(more);
        AtomicFile.WriteText(fixture.PathOf("out/corpora/contest/mine.txt"), "mine");

        var result = await fixture.AllWithoutLeanAsync("out");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(expected, result.Error);
        Assert.Equal(["corpora/contest/mine.txt"], FolderContent.Names(fixture.PathOf("out")));
    }

    [Fact]
    public async Task A_second_run_is_kept_out_of_the_folder()
    {
        using var fixture = new RunFixture();
        using var held = new OutputFolder(fixture.PathOf("out"), "all");

        var result = await fixture.AllWithoutLeanAsync("out");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("Another run is using", result.Error);
    }
}
