using System.CommandLine;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class ReplayCommand
{
    private static readonly PathList Rows = new(
        "ROWS",
        "Files of rows (JSONL, gzip or Parquet), or a corpus or dataset folder."
    );
    private static readonly Flag<string[]> Roots = new(
        "--root",
        "DIR",
        "A folder that holds sources; repeatable. Default: the current folder, the project and the rows' own folder."
    );
    private static readonly Flag<ReplayMode> Mode = new(
        "--mode",
        "fresh|warm|plain",
        "fresh: a process for each row. warm: keep imports and the unchanged text loaded. "
            + "plain: use plain lean alone, as where the worker does not build."
    );
    private static readonly CountFlag Limit = new("--limit", "Replay only the first N rows of each file.");
    private static readonly Flag<string[]> SkipTypes = new("--skip-type", "TYPE", "A row type to skip; repeatable.");
    private static readonly Switch SpliceOnly = new(
        "--splice-only",
        "Check spans and hashes without Lean. No row passes."
    );
    private static readonly Switch Siblings = new(
        "--siblings",
        "In a folder, also replay the siblings, expecting failure."
    );

    public static Command Create() =>
        new Subcommand(
            "replay",
            "Splice each row into its source and ask Lean for a verdict.",
            "repro replay out/training_pairs.jsonl --root proofs --out verdicts",
            RunAsync
        )
        {
            Rows,
            CommonOptions.Out,
            Roots,
            Mode,
            Limit,
            SkipTypes,
            SpliceOnly,
            Siblings,
            LeanOptions.Overrides,
            CommonOptions.Json,
            LeanOptions.OfVerdicts,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        var options = LeanOptions.Replay(parsed) with
        {
            Mode = parsed.GetValue(Mode),
            SpliceOnly = parsed.GetValue(SpliceOnly),
            Roots = parsed.GetValue(Roots) ?? [],
            Limit = parsed.GetValue(Limit),
            SkipTypes = parsed.GetValue(SkipTypes) ?? [],
            Siblings = parsed.GetValue(Siblings),
        };
        var outFolder = parsed.OutFolder;
        var summary = await Terminal.WithProgressAsync("replay", progress =>
            Replayer.RunAsync(parsed.GetRequiredValue(Rows), outFolder, options with { Progress = progress }, cancel)
        );
        Terminal.Print(parsed, summary, _ => Terminal.PrintCounts("verdict", "rows", summary.Verdicts));

        SayFindings(summary, options, outFolder);
        return summary.NotHolding > 0 ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void SayFindings(ReplaySummary summary, ReplayOptions options, string outFolder)
    {
        Terminal.Say(
            $"{summary.TotalRows} rows: {summary.NotHolding} do not hold, "
                + $"{summary.Unverified} were not checked by Lean. Verdicts are in {outFolder}."
        );
        if (summary.VisibleChanges > 0)
        {
            Terminal.Say(
                $"{summary.VisibleChanges} rows pass, but could break a file that imports theirs. "
                    + "See kernel_visible_detail."
            );
        }

        if (summary.WithoutWorker > 0 && options.Mode != ReplayMode.Plain)
        {
            Terminal.Say(
                $"The worker does not build on this Lean, so plain lean judged {summary.WithoutWorker} rows. "
                    + "See docs/limits.md."
            );
        }
    }
}
