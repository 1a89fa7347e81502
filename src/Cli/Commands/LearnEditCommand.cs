using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnEditCommand
{
    private static readonly Argument<string[]> Sites = new("SITES")
    {
        Description = "Accepted rows, a corpus folder, or files of sites.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string[]> Roots = new("--root")
    {
        Description =
            "A folder that holds sources; repeatable. Default: the current folder, the project and the sites' own folder.",
        HelpName = "DIR",
    };
    private static readonly Option<string?> FourShot = new("--four-shot")
    {
        Description = "Training rows or an SFT set to draw four demonstrations from.",
        HelpName = "ROWS",
    };
    private static readonly Option<string[]> Ranker = new("--ranker")
    {
        Description = "Complete pools on which to train a ranker that scores each sample; repeatable.",
        HelpName = "POOLS",
    };

    public static Command Create()
    {
        var command = new Command(
            "edit",
            CommonOptions.Describe(
                "Ask a model for an edit at each site that the teacher chose, and have Lean judge it.",
                "repro learn edit out/corpora/test --root proofs --endpoint http://localhost:8000/v1 --model sft --out out/learn"
            )
        )
        {
            Sites,
            Roots,
            FourShot,
            Ranker,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        LearnFlags.OfEditor.ToList().ForEach(command.Add);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var summary = await Terminal.WithProgressAsync("edit", progress => EditRun.RunAsync(
                new()
                {
                    Sites = parsed.GetRequiredValue(Sites),
                    Model = LearnFlags.Model(parsed),
                    FourShot = parsed.GetValue(FourShot),
                    RankerPools = parsed.GetValue(Ranker) ?? [],
                    Replay = LearnFlags.Replay(parsed, progress) with { Roots = parsed.GetValue(Roots) ?? [] },
                },
                parsed.GetRequiredValue(CommonOptions.Out),
                cancel
            ));
        Terminal.Say(
            $"Replies: {LearnCommand.Listed(summary.Generations)}. Verdicts: {LearnCommand.Listed(summary.Verdicts)}. Left out: {LearnCommand.Listed(summary.LeftOut)}."
        );
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
            return ExitCode.Done;
        }

        Terminal.PrintTable(
            [
                "corpus",
                "sites",
                "greedy (%) [95% interval]",
                "tactic sites won",
                "tokens saved",
                "won by a sample",
                "won by the delete rule",
            ],
            summary.Corpora.Select(score =>
                new object[]
                {
                    score.Corpus,
                    score.Sites,
                    LearnCommand.Percent(score.SuccessRate),
                    $"{score.TacticSuccesses} of {score.TacticSites}",
                    score.TokensSaved,
                    score.SampledSuccesses,
                    score.DeleteRuleSuccesses,
                }
            )
        );
        return ExitCode.Done;
    }
}
