using System.Text.Json.Nodes;

namespace LeanPolish.Learn.Tests;

public sealed class RankSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    private string Heldout => MadeUpPools.Of("test", 1000, 30).Save(scratch, "heldout.jsonl");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task The_ranker_learns_from_the_goal_and_never_sees_a_held_out_one()
    {
        var train = MadeUpPools
            .Of("train", 1, 150)
            .Concat(MadeUpPools.Of("train", 1000, 7))
            .Save(scratch, "train.jsonl");

        var summary = await RankRun.RunAsync([train], [Heldout], new(), scratch.PathOf("out"), default);

        Assert.Equal((150, 7, 30), (summary.TrainingPools, summary.SharedGoalsDropped, summary.HeldoutWithBest));
        Assert.Equal(150, File.ReadAllLines(scratch.PathOf("out/rank/pools/train_train.jsonl")).Length);
        Assert.Equal(1, summary.Methods.Single(method => method.Name == "rk_full").Top1.Mean);
        Assert.Equal(2.0 / 3, summary.GoalAblation!.Mean, 6);
        Assert.Equal(2.0 / 3, summary.LeadOverPrior!.Mean, 6);
    }

    [Fact]
    public async Task Scores_do_not_depend_on_anything_that_Lean_said_of_held_out_candidates()
    {
        var train = MadeUpPools.Of("train", 1, 60).Save(scratch, "train.jsonl");
        var relabelled = MadeUpPools.Of("test", 1000, 30).ToList();
        foreach (var candidate in relabelled.SelectMany(pool => pool["candidates"]!.AsArray()))
        {
            var isSimp = (string)candidate!["menu_name"]! == "simp?";
            (candidate["valid"], candidate["outcome"], candidate["final_tac"]) = (
                isSimp,
                isSimp ? "chosen" : "timeout",
                isSimp ? "simp only [h]" : "x"
            );
        }

        await RankRun.RunAsync([train], [Heldout], new(), scratch.PathOf("a"), default);
        await RankRun.RunAsync(
            [train],
            [relabelled.Save(scratch, "relabelled.jsonl")],
            new(),
            scratch.PathOf("b"),
            default
        );

        Assert.Equal(
            File.ReadAllText(scratch.PathOf("a/rank/scores/scores.jsonl")),
            File.ReadAllText(scratch.PathOf("b/rank/scores/scores.jsonl"))
        );
    }

    [Fact]
    public async Task Scores_come_from_a_file_or_from_log_probabilities()
    {
        var scores = Enumerable
            .Range(1000, 30)
            .Select(at => new JsonObject { ["key"] = $"test|P{at / 2}.lean|{at}|{at + 30}|3", ["always_omega"] = 1 })
            .Save(scratch, "scores.jsonl");
        using var server = new ScriptedServer(request =>
        {
            var last =
                request.Prompt.EndsWith("omega", StringComparison.Ordinal) ? (request.Prompt.Contains('ℕ') ? -1 : -9)
                : request.Prompt.EndsWith("ring", StringComparison.Ordinal) ? -2
                : -5;
            return new(
                200,
                $$$"""{"usage":{"prompt_tokens":3},"choices":[{"logprobs":{"token_logprobs":[null,-7,{{{last}}},{{{-100 * last}}}]}}]}"""
            );
        });

        var summary = await RankRun.RunAsync(
            [],
            [Heldout],
            new() { ScoreFiles = [scores], Model = server.Model },
            scratch.PathOf("out"),
            default
        );

        Assert.Equal(1.0 / 3, summary.Methods.Single(method => method.Name == "always_omega").Top1.Mean, 6);
        Assert.Equal(2.0 / 3, summary.Methods.Single(method => method.Name == "lp_script").Top1.Mean, 6);
        Assert.NotNull(summary.Untrained);
    }

    [Fact]
    public async Task Scores_for_other_pools_are_refused()
    {
        var scores = scratch.Write("scores.jsonl", """{"key":"other|A.lean|1|2|0","mine":1}""");

        var error = await Assert.ThrowsAsync<InputException>(() =>
            RankRun.RunAsync([], [Heldout], new() { ScoreFiles = [scores] }, scratch.PathOf("out"), default)
        );

        Assert.Contains("test|P500.lean|1000|1030|0", error.Message);
    }

    [Fact]
    public async Task The_stage_runs_what_the_data_allows_and_says_what_it_skipped()
    {
        MadeUpPools.Of("test", 1000, 30).Save(scratch, "test/pools.jsonl");
        scratch.Write("train/training_pairs.jsonl", "");
        scratch.Write("train/pools.jsonl", "");

        var summary = await LearnStage.RunAsync(
            [scratch.PathOf("train")],
            [scratch.PathOf("test")],
            scratch.PathOf("learn"),
            default
        );

        Assert.Equal(30, summary.Controls!.Controls.Single(control => control.Name == "last_in_menu").Items);
        Assert.Equal(30, summary.Rank!.HeldoutWithBest);
        Assert.Equal(["ranker", "edit, hybrid, rewrite"], summary.Skipped.Select(reason => reason.Split(':')[0]));
    }
}
