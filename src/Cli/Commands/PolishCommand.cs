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
        "Overwrite the inputs with their checked, shorter texts. In a Lake project, then build what imports them."
    );
    private static readonly Option<bool> NoBuild = CommonOptions.Switch(
        "--no-build",
        "With --in-place: skip that build."
    );
    private static readonly Option<bool> Check = CommonOptions.Switch(
        "--check",
        "Exit 1 if a file can be shortened or repaired, or fails."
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
            NoBuild,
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

        var outFolder = parsed.GetRequiredValue(CommonOptions.Out);
        var options = PolishFlags.Options(parsed);
        var execution = PolishFlags.Execution(parsed);
        var paths = parsed.GetRequiredValue(Paths);
        var reading = new InputOptions
        {
            Corpus = parsed.GetValue(PolishFlags.Corpus),
            ProjectRoot = execution.ProjectRoot,
            Tables = Table.Read(parsed),
            Say = Terminal.Say,
        };
        var inputs = ProofInputs.Find(paths, outFolder, reading);
        KeptNames.Require(inputs, options);

        var summary = parsed.GetValue(CollectOnly)
            ? Polisher.Collect(inputs, outFolder)
            : await Terminal.WithProgressAsync("polish", progress =>
                Polisher.RunAsync(inputs, outFolder, options, execution with { Progress = progress }, cancel)
            );
        ShortenedTables.Write(paths, outFolder, reading);

        var shortened =
            from pair in Polisher.Results(inputs, outFolder)
            where pair.Result.Shortened is not null
            select (pair.Input, Shortened: pair.Result.Shortened!);
        if (parsed.GetValue(Diff))
        {
            PrintDiffs(shortened);
        }

        if (parsed.GetValue(InPlace))
        {
            var putBack = await OverwriteAsync(shortened, outFolder, execution, parsed.GetValue(NoBuild), cancel);
            summary = summary with { PutBack = putBack };
        }

        PolishPrinting.SayFindings(summary, options);
        if (parsed.GetValue(CommonOptions.Json))
        {
            Terminal.PrintJson(summary);
        }
        else
        {
            PolishPrinting.PrintTotals(summary, outFolder, parsed.GetValue(Diff) ? Console.Error : Console.Out);
        }

        return FoundSomething(summary, parsed) ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static void PrintDiffs(IEnumerable<(ProofInput Input, string Shortened)> results)
    {
        foreach (var (input, shortened) in results)
        {
            Console.Out.Write(Tidying.Diff(input, shortened));
        }
    }

    private static async Task<IReadOnlyList<PutBack>> OverwriteAsync(
        IEnumerable<(ProofInput Input, string Shortened)> results,
        string outFolder,
        PolishExecution execution,
        bool skipsBuild,
        CancellationToken cancel
    )
    {
        if (!skipsBuild)
        {
            return await Tidying.ApplyAndBuildAsync(results, outFolder, execution, cancel);
        }

        foreach (var (input, shortened) in results)
        {
            Tidying.Apply(input, shortened, outFolder);
        }

        return [];
    }

    private static bool FoundSomething(PolishSummary summary, ParseResult parsed)
    {
        var isStrict = parsed.GetValue(Check) || parsed.GetValue(Batch);
        var failuresAllowed = isStrict ? 0 : summary.Files - 1;
        var couldBeShorter = parsed.GetValue(Check) && summary.Shortened + summary.DeclarationsRepaired > 0;
        return summary.Failed > failuresAllowed || couldBeShorter || summary.PutBack.Count > 0;
    }
}
