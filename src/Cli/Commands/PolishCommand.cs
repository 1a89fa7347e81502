using System.CommandLine;
using LeanPolish.Core;
using LeanPolish.Engine;

namespace LeanPolish.Cli;

internal static class PolishCommand
{
    private static readonly Argument<string[]> Paths = new("PATH")
    {
        Description = "Lean files, folders, or JSONL, Parquet or CSV tables.",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly TheoremFlags Table = new();
    private static readonly Option<bool> Diff = CommonOptions.Switch("--diff", "Print a unified diff.");
    private static readonly Option<bool> InPlace = CommonOptions.Switch(
        "--in-place",
        "Overwrite the inputs with their checked, shorter texts."
    );
    private static readonly Option<bool> Check = CommonOptions.Switch(
        "--check",
        "Exit 1 if a file can be shortened or fails."
    );
    private static readonly Option<bool> Batch = CommonOptions.Switch(
        "--batch",
        "As in the authors' driver: exit 1 if any file fails. Folders work without it."
    );
    private static readonly Option<bool> CollectOnly = CommonOptions.Switch(
        "--collect-only",
        "Only merge the results already in --out. Needs no Lean."
    );

    public static Command Create()
    {
        var command = new Command(
            "polish",
            CommonOptions.Describe(
                "Shorten proofs with kernel-checked edits.",
                "repro polish proofs --profile max --fixpoint --out shorter"
            )
        )
        {
            Paths,
            CommonOptions.Out,
            PolishFlags.Corpus,
            Diff,
            InPlace,
            Check,
            Batch,
            CollectOnly,
            CommonOptions.Json,
        };
        Table.AddTo(command);
        command.AddAll(PolishFlags.All);
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (parsed.GetValue(Diff) && parsed.GetValue(CommonOptions.Json))
        {
            throw new InputException("--diff and --json both need standard output. Choose one.");
        }

        var (outFolder, options, execution) = (
            parsed.GetRequiredValue(CommonOptions.Out),
            PolishFlags.Options(parsed),
            PolishFlags.Execution(parsed)
        );
        var paths = parsed.GetRequiredValue(Paths);
        var reading = new InputOptions
        {
            Corpus = parsed.GetValue(PolishFlags.Corpus),
            ProjectRoot = execution.ProjectRoot,
            Tables = Table.Read(parsed),
            Say = Terminal.Say,
        };
        var inputs = ProofInputs.Find(paths, outFolder, reading);
        var summary = parsed.GetValue(CollectOnly)
            ? Polisher.Collect(inputs, outFolder)
            : await Terminal.WithProgressAsync("polish", progress =>
                Polisher.RunAsync(inputs, outFolder, options, execution with { Progress = progress }, cancel)
            );
        ShortenedTables.Write(paths, outFolder, reading);
        if (parsed.GetValue(Diff) || parsed.GetValue(InPlace))
        {
            foreach (
                var (input, result) in Polisher
                    .Results(inputs, outFolder)
                    .Where(pair => pair.Result.Shortened is not null)
            )
            {
                Console.Out.Write(parsed.GetValue(Diff) ? Tidying.Diff(input, result.Shortened!) : "");
                if (parsed.GetValue(InPlace))
                {
                    Tidying.Apply(input, result.Shortened!, outFolder);
                }
            }
        }

        Print(summary, outFolder, parsed);
        var failuresAllowed = parsed.GetValue(Check) || parsed.GetValue(Batch) ? 0 : summary.Files - 1;
        return summary.Failed > failuresAllowed || (parsed.GetValue(Check) && summary.Shortened > 0)
            ? ExitCode.CheckFailed
            : ExitCode.Done;
    }

    private static void Print(PolishSummary summary, string outFolder, ParseResult parsed)
    {
        foreach (var failure in summary.Failures)
        {
            Terminal.Say($"{failure.File}: {Json.NameOf(failure.Cause)}: {failure.Error}");
        }

        if (summary.WatchdogFired > 0)
        {
            Terminal.Say(
                $"The watchdog fired in {summary.WatchdogFired} files, so another run may differ there. See watchdog_fired in their reports."
            );
        }

        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
            return;
        }

        (parsed.GetValue(Diff) ? Console.Error : Console.Out).WriteLine(
            $"{summary.Shortened} of {summary.Files} files shortened, {summary.Failed} failed. "
                + $"{summary.TokensSaved} of {summary.TokensOriginal} tokens saved ({100.0 * summary.TokensSaved / Math.Max(1, summary.TokensOriginal):0.0}%) by {summary.Edits} edits, {summary.GroupedEdits} of them in groups.\n"
                + $"Check cost: {summary.HeartbeatsOriginal} heartbeats before, {summary.HeartbeatsShortened} after. Results are in {outFolder}."
        );
    }
}
