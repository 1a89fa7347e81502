namespace LeanPolish.Curate;

/// <summary>
/// Compares every training corpus with every held-out one. Training rows are streamed, and only their keys are kept.
/// </summary>
public static class LeakageAudit
{
    public const string SummaryFile = "leakage.json";
    public const string LeaksFile = "leaks.csv";
    public const string PageFile = "leaks.html";
    public const string UnreadFile = UnreadList.FileName;
    public const string ConfirmedFile = ConfirmedPairs.FileName;

    public static AuditSummary Run(AuditOptions options, CancellationToken cancellation = default)
    {
        if (options.MaxJaccard is not (null or (>= 0 and <= 1)))
        {
            throw new InputException(
                $"The limit on the Jaccard index is {options.MaxJaccard}. "
                    + "Give a fraction from 0 to 1, not a percentage."
            );
        }

        var inputs = options.Train.Concat(options.Heldout).Select(source => source.Path);
        using var output = new OutputFolder(options.Out, "audit", inputs);
        var summary = WriteTo(output.Draft, options, cancellation);
        output.CommitWhole();
        return summary;
    }

    /// <summary>Every theorem of these corpora, as the audit reads them, for Lean to elaborate.</summary>
    public static IEnumerable<StatedTheorem> TheoremsOf(
        IEnumerable<RowSource> sources,
        IReadOnlyList<string> roots,
        TheoremOptions tables
    )
    {
        var corpora = Corpus.Of(sources, roots, tables, onBadRow: null);
        corpora.ForEach(corpus => corpus.RequireRoots());
        return corpora.SelectMany(corpus => corpus.Theorems()).SelectMany(entry => entry.Row.Theorems());
    }

    private static AuditSummary WriteTo(string folder, AuditOptions options, CancellationToken cancellation)
    {
        using var leaks = new LeakList(options.PathsFrom);
        using var unread = new UnreadList(folder, leaks.Recorded);
        return new AuditRun(options, leaks, unread, cancellation).WriteTo(folder);
    }
}
