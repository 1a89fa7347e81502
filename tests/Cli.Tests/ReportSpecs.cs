using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

public sealed class ReportSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_check_passes_from_the_bundled_counts()
    {
        var result = await ReproProcess.RunAsync("report", "--check", "--json", "--out", scratch.Root);
        var lines = File.ReadAllLines(scratch.PathOf("cells.csv"));

        Assert.Equal(
            (0, 12, 0),
            (result.ExitCode, (int)result.Json["tables"]!, (int)result.Json["cells"]!["differs"]!)
        );
        Assert.Equal("table,row,column,value,printed,source,status", lines[0]);
        Assert.Equal(lines.Length - 1, result.Json["cells"]!.AsObject().Sum(status => (int)status.Value!));
    }

    [Fact]
    public async Task A_changed_count_fails_the_check_and_only_the_check()
    {
        static JsonObject Sample(int files, int groups, int rejected, int applied) =>
            new()
            {
                ["files_sampled"] = files,
                ["files_failed"] = 0,
                ["l2_groups_total"] = groups,
                ["l2_g3_rejected_total"] = rejected,
                ["l2_antiun_applied_total"] = applied,
            };

        scratch.Write(
            "saved/experiments/metrics/results/g3_sample.json",
            new JsonObject { ["goedel"] = Sample(1500, 87, 6, 10), ["mathlib"] = Sample(250, 49, 0, 1) }.ToJsonString()
        );
        string[] arguments = ["report", "--saved", scratch.PathOf("saved"), "--out", scratch.PathOf("out")];

        var result = await ReproProcess.RunAsync([.. arguments, "--check"]);

        Assert.Equal((1, 0), (result.ExitCode, (await ReproProcess.RunAsync(arguments)).ExitCode));
        Assert.Contains("table 7, row groups, column goedel is 87; the paper prints 86", result.Output);
        Assert.Equal(
            "7,groups,goedel,87,86,counts,differs",
            Assert.Single(File.ReadLines(scratch.PathOf("out/cells.csv")), line =>
                line.EndsWith("differs", StringComparison.Ordinal)
            )
        );
    }

    [Theory]
    [InlineData("--saved")]
    [InlineData("--run")]
    [InlineData("--templates")]
    public async Task A_missing_folder_is_exit_2(string option)
    {
        var result = await ReproProcess.RunAsync(
            "report",
            option,
            scratch.PathOf("absent"),
            "--out",
            scratch.PathOf("out")
        );

        Assert.Equal(2, result.ExitCode);
        Assert.Contains($"Give {option}", result.Error);
    }
}
