using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnRankCommand
{
    private static readonly Flag<string[]> Train = new(
        "--train",
        "POOLS",
        "Training pools: a file or a corpus folder; repeatable."
    );
    private static readonly Flag<string[]> Heldout = new("--heldout", "POOLS", "Held-out pools; repeatable.")
    {
        Required = true,
    };
    private static readonly Flag<string[]> Scores = new(
        "--scores",
        "FILE",
        "A file of other methods' scores; repeatable."
    );

    public static Command Create() =>
        new Subcommand(
            "rank",
            "Train a ranker on complete pools, and score it and its controls on held-out ones.",
            "repro learn rank --train pools-a --heldout pools-b --out out/learn",
            RunAsync
        )
        {
            Train,
            Heldout,
            Scores,
            CommonOptions.Out,
            CommonOptions.Json,
            LearnFlags.OfServer,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = new RankOptions
        {
            ScoreFiles = parsed.GetValue(Scores) ?? [],
            Model = LearnFlags.NamesModel(parsed) ? LearnFlags.Model(parsed) : null,
            Say = Terminal.Say,
        };
        var train = parsed.GetValue(Train) ?? [];
        var summary = await RankRun.RunAsync(
            train,
            parsed.GetRequiredValue(Heldout),
            options,
            parsed.OutFolder,
            cancel
        );
        if (summary.Untrained is { } reason)
        {
            Terminal.Say($"No ranker was trained: {reason}");
        }

        Terminal.Print(parsed, summary, Print);
        return ExitCode.Done;
    }

    private static void Print(RankSummary summary)
    {
        Terminal.PrintTable(
            summary.Methods,
            ("method", method => method.Name),
            ("top-1 (%) [95% interval]", method => LearnCommand.Percent(method.Top1)),
            ("validity AUROC", method => $"{method.ValidityAuroc:0.000}"),
            ("of the oracle's savings (%)", method => LearnCommand.Percent(method.OracleShare))
        );
        Console.Out.WriteLine(
            $"{summary.HeldoutWithBest} of {summary.HeldoutPools} held-out pools have an acceptable candidate. "
                + $"{summary.TrainingPools} training pools, "
                + $"after dropping {summary.SharedGoalsDropped} that have a held-out goal."
        );
        if (summary is { LeadOverPrior: { } lead, GoalAblation: { } ablation })
        {
            Console.Out.WriteLine(
                $"The ranker leads the per-tactic prior by {LearnCommand.Percent(lead)} points. "
                    + $"Without the goal it loses {LearnCommand.Percent(ablation)}."
            );
        }
    }
}
