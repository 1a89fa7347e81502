using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

internal static class LearnCommand
{
    private static readonly Argument<string[]> Rows = new("ROWS")
    {
        Description = "Files of rows, sites, groups or pools, or a corpus or dataset folder.",
        Arity = ArgumentArity.OneOrMore,
    };

    public static Command Create()
    {
        var controls = new Command(
            "controls",
            CommonOptions.Describe(
                "Say which shortcuts rows or pools admit. Needs no model and no Lean.",
                "repro learn controls out/corpora/mine"
            )
        )
        {
            Rows,
            CommonOptions.Json,
        };
        controls.SetAction(RunControls);
        return new(
            "learn",
            "Look for shortcuts in a dataset, train a ranker, and let a model propose edits that Lean checks."
        )
        {
            controls,
            LearnRankCommand.Create(),
            LearnEditCommand.Create(),
            LearnWholeFileCommand.Create(NeuralPass.Hybrid),
            LearnWholeFileCommand.Create(NeuralPass.Rewrite),
        };
    }

    public static string Percent(double? share) => share is null ? "-" : $"{100 * share:0.0}";

    public static string Percent(Core.Interval interval) =>
        $"{Percent(interval.Mean)} [{Percent(interval.Low)}, {Percent(interval.High)}]";

    public static string Listed(IReadOnlyDictionary<string, int> counts) =>
        counts.Count == 0 ? "none" : string.Join(", ", counts.Select(count => $"{count.Value} {count.Key}"));

    private static int RunControls(ParseResult parsed)
    {
        var summary = ShortcutControls.Run(parsed.GetRequiredValue(Rows));
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
            return ExitCode.Done;
        }

        Terminal.PrintTable(
            ["rule", "scored on", "items", "right (%)"],
            summary.Controls.Select(control =>
                new object[]
                {
                    control.Name,
                    control.Data,
                    control.Items,
                    Percent(control.Items == 0 ? null : control.Score),
                }
            )
        );
        summary.Findings.ToList().ForEach(Console.Out.WriteLine);
        return ExitCode.Done;
    }
}
