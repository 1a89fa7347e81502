using System.CommandLine;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

internal static class ReplayCommand
{
    private static readonly Argument<string[]> Rows = new("ROWS")
    {
        Description = "Files of rows (JSONL, gzip or Parquet), or a corpus or dataset folder.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string[]> Roots = new("--root")
    {
        Description =
            "A folder that holds sources; repeatable. Default: the current folder, the project and the rows' own folder.",
        HelpName = "DIR",
    };
    private static readonly Option<ReplayMode> Mode = new("--mode")
    {
        Description =
            "fresh: a process for each row. warm: keep imports and the unchanged text loaded. "
            + "plain: use plain lean alone, as where the worker does not build.",
        HelpName = "fresh|warm|plain",
    };
    private static readonly Option<int?> Limit = LeanOptions.Positive(
        "--limit",
        "Replay only the first N rows of each file."
    );
    private static readonly Option<string[]> SkipTypes = new("--skip-type")
    {
        Description = "A row type to skip; repeatable.",
        HelpName = "TYPE",
    };
    private static readonly Option<bool> SpliceOnly = new("--splice-only")
    {
        Description = "Check spans and hashes without Lean. No row passes.",
    };
    private static readonly Option<bool> Siblings = new("--siblings")
    {
        Description = "In a folder, also replay the siblings, expecting failure.",
    };

    public static Command Create()
    {
        var command = new Command(
            "replay",
            CommonOptions.Describe(
                "Splice each row into its source and ask Lean for a verdict.",
                "repro replay out/training_pairs.jsonl --root proofs --out verdicts"
            )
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
        };
        command.AddAll(LeanOptions.OfVerdicts);
        command.SetAction(RunAsync);
        return command;
    }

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
            LeanOptions = LeanOptions.OverridesOf(parsed),
        };
        var outFolder = parsed.GetRequiredValue(CommonOptions.Out);
        var summary = await Terminal.WithProgressAsync("replay", progress =>
            Replayer.RunAsync(parsed.GetRequiredValue(Rows), outFolder, options with { Progress = progress }, cancel)
        );
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            Terminal.PrintTable(
                ["verdict", "rows"],
                summary.Verdicts.Select(count => new object[] { count.Key, count.Value })
            );
        }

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
