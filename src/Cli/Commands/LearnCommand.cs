using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnCommand
{
    private static readonly PathList Rows = new(
        "ROWS",
        "Files of rows, sites, groups or pools, or a corpus or dataset folder."
    );

    public static Command Create() =>
        new("learn", "Look for shortcuts in a dataset, train a ranker, and let a model propose edits that Lean checks.")
        {
            new Subcommand(
                "controls",
                "Say which shortcuts rows or pools admit. Needs no model and no Lean.",
                "repro learn controls out/corpora/mine",
                RunControls
            )
            {
                Rows,
                CommonOptions.Json,
            },
            LearnRankCommand.Create(),
            LearnEditCommand.Create(),
            LearnWholeFileCommand.Create(
                NeuralPass.Hybrid,
                "Ask a model for edits at every tactic, and keep those that Lean accepts alone and together."
            ),
            LearnWholeFileCommand.Create(
                NeuralPass.Rewrite,
                "Ask a model for whole files, and keep the shortest with the same statements and axioms."
            ),
        };

    public static string Percent(double? share) => share is null ? "-" : $"{100 * share:0.0}";

    public static string Percent(Core.Interval interval) =>
        $"{Percent(interval.Mean)} [{Percent(interval.Low)}, {Percent(interval.High)}]";

    private static int RunControls(ParseResult parsed)
    {
        Terminal.Print(parsed, ShortcutControls.Run(parsed.GetRequiredValue(Rows)), Print);
        return ExitCode.Done;
    }

    private static void Print(ControlsSummary summary)
    {
        Terminal.PrintTable(
            summary.Controls,
            ("rule", control => control.Name),
            ("scored on", control => control.Data),
            ("items", control => control.Items),
            ("right (%)", control => Percent(control.Items == 0 ? null : control.Score))
        );
        summary.Findings.ToList().ForEach(Console.Out.WriteLine);
    }
}
