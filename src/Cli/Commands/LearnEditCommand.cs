using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnEditCommand
{
    private static readonly PathList Sites = new("SITES", "Accepted rows, a corpus folder, or files of sites.");
    private static readonly Flag<string[]> Roots = new(
        "--root",
        "DIR",
        "A folder that holds sources; repeatable. Default: the current folder, the project and the sites' own folder."
    );
    private static readonly Flag<string?> FourShot = new(
        "--four-shot",
        "ROWS",
        "Training rows or an SFT set to draw four demonstrations from."
    );
    private static readonly Flag<string[]> Ranker = new(
        "--ranker",
        "POOLS",
        "Complete pools on which to train a ranker that scores each sample; repeatable."
    );

    public static Command Create() =>
        new Subcommand(
            "edit",
            "Ask a model for an edit at each site that the teacher chose, and have Lean judge it.",
            "repro learn edit out/corpora/test --root proofs --endpoint http://localhost:8000/v1 "
                + "--model sft --out out/learn",
            RunAsync
        )
        {
            Sites,
            Roots,
            FourShot,
            Ranker,
            CommonOptions.Out,
            CommonOptions.Json,
            LearnFlags.OfEditor,
        };

    private static EditOptions Options(ParseResult parsed, Action<int, int> progress) =>
        new()
        {
            Sites = parsed.GetRequiredValue(Sites),
            Model = LearnFlags.Model(parsed),
            FourShot = parsed.GetValue(FourShot),
            RankerPools = parsed.GetValue(Ranker) ?? [],
            Replay = LeanOptions.Replay(parsed, progress) with { Roots = parsed.GetValue(Roots) ?? [] },
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var summary = await Terminal.WithProgressAsync("edit", progress =>
            EditRun.RunAsync(Options(parsed, progress), parsed.OutFolder, cancel)
        );
        Terminal.Say(
            $"Replies: {Terminal.Listed(summary.Generations)}. Verdicts: {Terminal.Listed(summary.Verdicts)}. "
                + $"Left out: {Terminal.Listed(summary.LeftOut)}."
        );
        Terminal.Print(parsed, summary, Print);
        return ExitCode.Done;
    }

    private static void Print(EditSummary summary) =>
        Terminal.PrintTable(
            summary.Corpora,
            ("corpus", score => score.Corpus),
            ("sites", score => score.Sites),
            ("greedy (%) [95% interval]", score => LearnCommand.Percent(score.SuccessRate)),
            ("tactic sites won", score => $"{score.TacticSuccesses} of {score.TacticSites}"),
            ("tokens saved", score => score.TokensSaved),
            ("won by a sample", score => score.SampledSuccesses),
            ("won by the delete rule", score => score.DeleteRuleSuccesses)
        );
}
