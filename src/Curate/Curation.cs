using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>Turns corpora of edits or of theorems into a release. It appears whole or not at all.</summary>
public static partial class Curation
{
    public static CurateSummary Run(CurateOptions options, CancellationToken cancellation = default)
    {
        var isOfEdits = options.Train.All(source => source.HoldsEdits());
        if (isOfEdits && !options.Validation)
        {
            throw new InputException("Edit rows always get the paper's validation split. Leave out --no-validation.");
        }

        var heldoutShards = options.Heldout.Where(source => isOfEdits && source.HoldsEdits());
        CheckNames([.. NamesOf(options.Train), .. NamesOf(heldoutShards)]);
        options = isOfEdits ? options : ForTheorems(options);

        var inputs = options.Train.Concat(options.Heldout).SelectMany(InputsOf);
        using var output = new OutputFolder(options.Out, "curate", [.. inputs, .. options.Verdicts, .. options.Roots]);
        var summary = isOfEdits
            ? new EditCuration(options, output.Draft, cancellation).Run()
            : new TheoremCuration(options, output.Draft, cancellation).Run();
        cancellation.ThrowIfCancellationRequested();
        output.CommitWhole();
        return summary;
    }

    private static IEnumerable<string> NamesOf(IEnumerable<RowSource> sources) =>
        sources.Select(source => source.Name).Distinct();

    private static IEnumerable<string> InputsOf(RowSource source) =>
        source.HoldsEdits() ? RowFiles.Find(source.Path, RowStreams.Training) : [source.Path];

    private static CurateOptions ForTheorems(CurateOptions options)
    {
        if (options.Train.FirstOrDefault(source => source.HoldsEdits()) is { } edits)
        {
            RowFiles.Find(edits.Path);
            throw new InputException(
                $"{edits.Path} holds no theorems, and a release is of edits or of theorems. Curate it on its own."
            );
        }

        if (options.Verdicts.Count > 0)
        {
            throw new InputException(
                "--verdicts is for edit rows. Give --train the verified.jsonl that `repro verify` wrote."
            );
        }

        var isUnnamed = options.Details.Name == ReleaseDetails.Default.Name;
        return isUnnamed ? options with { Details = options.Details with { Name = "leanpolish-theorems" } } : options;
    }

    private static void CheckNames(List<string> names)
    {
        var odd = names.Find(name => !ShardName().IsMatch(name));
        if (odd is not null)
        {
            throw new InputException($"'{odd}' cannot name a shard's folder. Use letters, digits, '_', '-' and '.'.");
        }

        var clash = names
            .GroupBy(FileSplit.AsName, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        if (clash is not null)
        {
            throw new InputException(
                $"{string.Join(" and ", clash)} would share a shard or a split. Give each corpus its own name."
            );
        }
    }

    [GeneratedRegex(@"^\w[\w.-]*\z")]
    private static partial Regex ShardName();
}
