using LeanPolish.Engine;

namespace LeanPolish.Cli;

/// <summary>What <c>repro polish</c> says when it is done.</summary>
internal static class PolishPrinting
{
    public static void SayFindings(PolishSummary summary, PolishOptions options)
    {
        foreach (var failure in summary.Failures)
        {
            Terminal.Say($"{failure.File}: {Json.NameOf(failure.Cause)}: {failure.Error}");
        }

        if (summary.Failures.Any(LacksImport))
        {
            Terminal.Say("An import is not built. Run `lake build` in the project, and then this command again.");
        }

        if (
            options is { Partial: false, Repair: false, RepairOnly: false }
            && summary.Failures.Any(IsOneDeclarationsFault)
        )
        {
            Terminal.Say(
                "With --partial, the declarations that check are shortened even so. --repair also mends outdated ones."
            );
        }

        foreach (var file in summary.PutBack)
        {
            Terminal.Say($"{file.File} was put back, because {file.Module} did not build with it: {file.Error}");
        }

        foreach (var file in summary.NotWritten ?? [])
        {
            Terminal.Say($"{file.File} was left as it is, because {file.Reason}.");
        }

        SayCount(summary.StatementsRespelt, "Statements respelt in today's notation", "repaired");
        SayCount(summary.DeclarationsLeft, "Declarations left as they were", "left");
        SayCount(summary.BudgetsSpent, "Declarations that spent their --budget", "budget_spent");
        SayCount(summary.Interrupted, "Files that were not finished", "interrupted");
        SayCount(
            summary.WatchdogFired,
            "Files in which the watchdog fired, so that another run may differ",
            "watchdog_fired"
        );
    }

    /// <summary>In a GitHub workflow, paths start from the checkout, and each place becomes an annotation.</summary>
    public static void PrintSuggestions(IReadOnlyList<ProofInput> inputs, string outFolder, TextWriter output)
    {
        var isInWorkflow = Environment.GetEnvironmentVariable("GITHUB_ACTIONS") == "true";
        var root = Environment.GetEnvironmentVariable("GITHUB_WORKSPACE") ?? Environment.CurrentDirectory;
        var suggestions =
            from done in Polisher.Results(inputs, outFolder)
            where done.Result.Shortened is not null
            let original = SourceText.Read(done.Input.Path).Text
            from suggestion in Suggestion.Between(
                Folders.Relative(root, done.Input.Path),
                original,
                done.Result.Shortened!
            )
            select isInWorkflow ? suggestion.AsAnnotation() : suggestion.ToString();
        suggestions.ToList().ForEach(output.WriteLine);
    }

    public static void PrintTotals(PolishSummary summary, string outFolder, TextWriter output)
    {
        if (summary.DeclarationsRepaired > 0)
        {
            output.WriteLine(
                $"{summary.DeclarationsRepaired} declarations repaired, "
                    + $"so that {summary.FilesRepaired} more files compile."
            );
        }

        var percent = 100.0 * summary.TokensSaved / Math.Max(1, summary.TokensOriginal);
        output.WriteLine(
            $"{summary.Shortened} of {summary.Files} files shortened, {summary.Failed} failed. "
                + $"{summary.TokensSaved} of {summary.TokensOriginal} tokens saved ({percent:0.0}%) "
                + $"by {summary.Edits} edits, {summary.GroupedEdits} of them in groups."
        );
        output.WriteLine(
            $"Check cost: {summary.HeartbeatsOriginal} heartbeats before, {summary.HeartbeatsShortened} after. "
                + $"Results are in {outFolder}."
        );
    }

    private static bool IsOneDeclarationsFault(FileFailure failure) =>
        failure.Cause is not (FailureCause.Unreadable or FailureCause.FreshCheckFailed) && !LacksImport(failure);

    private static bool LacksImport(FileFailure failure) =>
        failure.Error.Contains("unknown module prefix", StringComparison.Ordinal)
        || failure.Error.Contains("object file", StringComparison.Ordinal);

    private static void SayCount(int count, string what, string key)
    {
        if (count > 0)
        {
            Terminal.Say($"{what}: {count}. See {key} in the reports.");
        }
    }
}
