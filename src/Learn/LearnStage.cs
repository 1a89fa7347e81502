namespace LeanPolish.Learn;

/// <summary>What the <c>learn</c> stage does. The controls and the ranker need no model and no Lean; the rest runs only if it is named.</summary>
internal sealed record LearnOptions
{
    /// <summary>Corpus folders, or files of rows and pools.</summary>
    public IReadOnlyList<string> Train { get; init; } = [];

    public IReadOnlyList<string> Heldout { get; init; } = [];

    /// <summary>Further scorers for the held-out pools.</summary>
    public RankOptions Rank { get; init; } = new();

    public IReadOnlyList<EditOptions> Edit { get; init; } = [];

    /// <summary>Hybrids and rewriters.</summary>
    public IReadOnlyList<WholeFileOptions> WholeFile { get; init; } = [];

    /// <summary>Told of what the user should know.</summary>
    public Action<string>? Say { get; init; }
}

/// <summary>The content of <c>learn/summary.json</c>.</summary>
/// <param name="Controls">Null if there were no rows.</param>
/// <param name="Rank">Null if there were no held-out pools to judge on.</param>
/// <param name="Edit">One for each editor.</param>
/// <param name="WholeFile">One for each hybrid or rewriter.</param>
/// <param name="Skipped">A sentence for each part that did not run.</param>
internal sealed record LearnSummary(
    ControlsSummary? Controls,
    RankSummary? Rank,
    IReadOnlyList<EditSummary> Edit,
    IReadOnlyList<WholeFileSummary> WholeFile,
    IReadOnlyList<string> Skipped
)
{
    public int FormatVersion { get; init; } = 1;
}

/// <summary>Runs every learning experiment that the data allows, into a folder that <c>repro report --run</c> reads as <c>learn/</c>.</summary>
internal static class LearnStage
{
    public static async Task<LearnSummary> RunAsync(LearnOptions options, string outFolder, CancellationToken cancel)
    {
        var skipped = new List<string>();
        var rows = options
            .Train.Concat(options.Heldout)
            .Where(path => ShortcutControls.FilesIn(path).Any(ShortcutControls.HoldsRows))
            .ToList();
        var controls = rows is [] ? null : ShortcutControls.Run(rows);
        if (controls is null)
        {
            skipped.Add("controls: there are no rows.");
        }

        var rank = await RankAsync(options, outFolder, skipped, cancel);
        var (edits, wholeFiles) = (new List<EditSummary>(), new List<WholeFileSummary>());
        foreach (var editor in options.Edit)
        {
            edits.Add(await EditRun.RunAsync(editor, outFolder, cancel));
        }

        foreach (var method in options.WholeFile)
        {
            wholeFiles.Add(await WholeFileRun.RunAsync(method, outFolder, cancel));
        }

        if (edits is [] && wholeFiles is [])
        {
            skipped.Add("edit, hybrid, rewrite: no model was named.");
        }

        var summary = new LearnSummary(controls, rank, edits, wholeFiles, skipped);
        using var output = new OutputFolder(outFolder, "learn");
        Json.WriteFile(output.DraftOf("summary.json"), summary);
        output.Commit();
        return summary;
    }

    private static async Task<RankSummary?> RankAsync(
        LearnOptions options,
        string outFolder,
        List<string> skipped,
        CancellationToken cancel
    )
    {
        static List<string> Pools(IEnumerable<string> paths) =>
            [.. paths.SelectMany(path => RowFiles.Find(path, RowStreams.Pools)).Where(PoolSplit.HoldsPools)];

        var split = PoolSplit.Read(Pools(options.Train), Pools(options.Heldout));
        if (!split.Heldout.Any(pool => pool.HasBest))
        {
            skipped.Add("rank: no held-out pool has an acceptable candidate. Pools come from --complete-menu.");
            return null;
        }

        var summary = await RankRun.RunAsync(
            split,
            options.Rank with
            {
                Say = options.Rank.Say ?? options.Say,
            },
            outFolder,
            cancel
        );
        skipped.AddRange(summary.Untrained is { } reason ? [$"ranker: {reason}"] : []);
        return summary;
    }
}
