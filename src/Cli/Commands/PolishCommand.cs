using System.CommandLine;
using LeanPolish.Engine;

namespace LeanPolish.Cli;

internal static class PolishCommand
{
    private static readonly PathList Paths = new("PATH", "Lean files, folders, or JSONL, Parquet or CSV tables.");
    private static readonly Switch Diff = new("--diff", "Print a unified diff.");
    private static readonly Switch InPlace = new(
        "--in-place",
        "Overwrite the inputs with their checked, shorter texts. In a Lake project, then build what imports them."
    );
    private static readonly Switch NoBuild = new("--no-build", "With --in-place: skip that build.");
    private static readonly Switch DropComments = new(
        "--drop-comments",
        "With --in-place: also make the edits that remove a comment."
    );
    private static readonly Switch Check = new(
        "--check",
        "Name each place that can be shortened or repaired. Exit 1 if there is one, or a file fails."
    );
    private static readonly Flag<string?> Changed = new(
        "--changed",
        "REF",
        "Look only at the declarations that differ from this git ref."
    );
    private static readonly Switch Batch = new(
        "--batch",
        "As in the authors' driver: exit 1 if any file fails. Folders work without it."
    );
    private static readonly Switch CollectOnly = new(
        "--collect-only",
        "Only merge the results already in --out. Needs no Lean."
    );

    public static Command Create() =>
        new Subcommand(
            "polish",
            "Shorten proofs with kernel-checked edits.",
            "repro polish proofs --profile max --fixpoint --out shorter",
            RunAsync
        )
        {
            Paths,
            CommonOptions.Out,
            PolishFlags.Corpus,
            Diff,
            InPlace,
            NoBuild,
            DropComments,
            Check,
            Changed,
            Batch,
            CollectOnly,
            CommonOptions.Json,
            TheoremFlags.All,
            PolishFlags.All,
        };

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (parsed.GetValue(Diff) && parsed.WantsJson)
        {
            throw new InputException("--diff and --json both need standard output. Choose one.");
        }

        var outFolder = parsed.OutFolder;
        var options = PolishFlags.Options(parsed) with
        {
            KeepComments = parsed.GetValue(InPlace) && !parsed.GetValue(DropComments),
        };
        var execution = PolishFlags.Execution(parsed);
        var paths = parsed.GetRequiredValue(Paths);
        var reading = new InputOptions
        {
            Corpus = parsed.GetValue(PolishFlags.Corpus),
            ProjectRoot = execution.ProjectRoot,
            Tables = TheoremFlags.Read(parsed),
            Say = Terminal.Say,
        };
        var inputs = ProofInputs.Find(paths, outFolder, reading);
        KeptNames.Require(inputs, options);
        if (parsed.GetValue(Changed) is { } reference)
        {
            inputs = ProofInputs.TablesAmong(paths) is []
                ? await GitVersion.ChangedAsync(inputs, reference, cancel)
                : throw new InputException("--changed is for Lean files, and not for tables. Leave it out.");
        }

        var inPlace = new InPlaceEdits(inputs, outFolder, options, execution) { Builds = !parsed.GetValue(NoBuild) };
        if (parsed.GetValue(InPlace))
        {
            inPlace.UndoUnfinished();
        }

        var summary = parsed.GetValue(CollectOnly)
            ? Collect(inputs, outFolder, options, parsed)
            : await Terminal.WithProgressAsync("polish", progress =>
                Polisher.RunAsync(inputs, outFolder, options, execution with { Progress = progress }, cancel)
            );
        ShortenedTables.Write(paths, outFolder, reading);

        if (parsed.GetValue(Diff))
        {
            PrintDiffs(inputs, outFolder);
        }

        var outputIsTaken = parsed.GetValue(Diff) || parsed.WantsJson;
        if (parsed.GetValue(Check))
        {
            PolishPrinting.PrintSuggestions(inputs, outFolder, outputIsTaken ? Console.Error : Console.Out);
        }

        if (parsed.GetValue(InPlace))
        {
            await inPlace.ApplyAsync(cancel);
            summary = summary with { PutBack = inPlace.PutBack, NotWritten = inPlace.NotWritten };
        }

        PolishPrinting.SayFindings(summary, options);
        var totals = parsed.GetValue(Diff) ? Console.Error : Console.Out;
        Terminal.Print(parsed, summary, _ => PolishPrinting.PrintTotals(summary, outFolder, totals));

        return FoundSomething(summary, parsed) ? ExitCode.CheckFailed : ExitCode.Done;
    }

    private static PolishSummary Collect(
        IReadOnlyList<ProofInput> inputs,
        string outFolder,
        PolishOptions options,
        ParseResult parsed
    )
    {
        var namesProfile = parsed.GetResult(PolishFlags.ProfileName) is { Implicit: false };
        var unknown = SameSettings.Require(inputs, outFolder, options, namesProfile);
        var summary = Polisher.Collect(inputs, outFolder);
        if (unknown > 0)
        {
            Terminal.Say($"Results of an earlier version, whose profile and settings cannot be checked: {unknown}.");
        }

        return summary;
    }

    private static void PrintDiffs(IReadOnlyList<ProofInput> inputs, string outFolder)
    {
        foreach (var (input, result) in Polisher.Results(inputs, outFolder))
        {
            if (result.Shortened is not null)
            {
                Console.Out.Write(UnifiedDiff.Of(input.File, SourceText.Read(input.Path).Text, result.Shortened));
            }
        }
    }

    private static bool FoundSomething(PolishSummary summary, ParseResult parsed)
    {
        var isStrict = parsed.GetValue(Check) || parsed.GetValue(Batch);
        var failuresAllowed = isStrict ? 0 : Math.Max(0, summary.Files - 1);
        var couldBeShorter = parsed.GetValue(Check) && summary.Shortened + summary.DeclarationsRepaired > 0;
        var notInPlace = summary.PutBack.Count + (summary.NotWritten?.Count ?? 0);
        return summary.Failed > failuresAllowed || couldBeShorter || notInPlace > 0;
    }
}
