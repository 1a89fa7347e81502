using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnRankCommand
{
    private static readonly Option<string[]> Train = new("--train")
    {
        Description = "Training pools: a file or a corpus folder; repeatable.",
        HelpName = "POOLS",
    };
    private static readonly Option<string[]> Heldout = new("--heldout")
    {
        Description = "Held-out pools; repeatable.",
        HelpName = "POOLS",
        Required = true,
    };
    private static readonly Option<string[]> Scores = new("--scores")
    {
        Description = "A file of other methods' scores; repeatable.",
        HelpName = "FILE",
    };

    public static Command Create()
    {
        var command = new Command(
            "rank",
            CommonOptions.Describe(
                "Train a ranker on complete pools, and score it and its controls on held-out ones.",
                "repro learn rank --train pools-a --heldout pools-b --out out/learn"
            )
        )
        {
            Train,
            Heldout,
            Scores,
            CommonOptions.Out,
            CommonOptions.Json,
        };
        LearnFlags.OfServer.ToList().ForEach(command.Add);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = new RankOptions
        {
            ScoreFiles = parsed.GetValue(Scores) ?? [],
            Model = LearnFlags.NamesModel(parsed) ? LearnFlags.Model(parsed) : null,
            Say = Terminal.Say,
        };
        var summary = await RankRun.RunAsync(
            parsed.GetValue(Train) ?? [],
            parsed.GetRequiredValue(Heldout),
            options,
            parsed.GetRequiredValue(CommonOptions.Out),
            cancel
        );
        if (summary.Untrained is { } reason)
        {
            Terminal.Say($"No ranker was trained: {reason}");
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
            return ExitCode.Done;
        }

        Terminal.PrintTable(
            ["method", "top-1 (%) [95% interval]", "validity AUROC", "of the oracle's savings (%)"],
            summary.Methods.Select(method =>
                new object[]
                {
                    method.Name,
                    LearnCommand.Percent(method.Top1),
                    $"{method.ValidityAuroc:0.000}",
                    LearnCommand.Percent(method.OracleShare),
                }
            )
        );
        Console.Out.WriteLine(
            $"{summary.HeldoutWithBest} of {summary.HeldoutPools} held-out pools have an acceptable candidate. "
                + $"{summary.TrainingPools} training pools, after dropping {summary.SharedGoalsDropped} that have a held-out goal."
        );
        if (summary is { LeadOverPrior: { } lead, GoalAblation: { } ablation })
        {
            Console.Out.WriteLine(
                $"The ranker leads the per-tactic prior by {LearnCommand.Percent(lead)} points. Without the goal it loses {LearnCommand.Percent(ablation)}."
            );
        }

        return ExitCode.Done;
    }
}
