namespace LeanPolish.Learn;

/// <summary>The content of <c>learn/summary.json</c>.</summary>
/// <param name="Controls">Null if there were no rows.</param>
/// <param name="Rank">Null if there were no held-out pools to judge on.</param>
/// <param name="Edit">Empty, since models are run by their own commands. The format keeps the key.</param>
/// <param name="WholeFile">The same.</param>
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

/// <summary>Runs the experiments that need no model, into the folder that the report reads as <c>learn/</c>.</summary>
internal static class LearnStage
{
    /// <param name="train">Corpus folders, or files of rows and pools.</param>
    /// <param name="heldout">The same.</param>
    public static async Task<LearnSummary> RunAsync(
        IReadOnlyList<string> train,
        IReadOnlyList<string> heldout,
        string outFolder,
        CancellationToken cancel
    )
    {
        var rows = train.Concat(heldout).Where(HoldsRows).ToList();
        var controls = rows is [] ? null : ShortcutControls.Run(rows);
        var split = PoolSplit.Read(PoolsIn(train), PoolsIn(heldout));
        var canRank = split.Heldout.Any(pool => pool.HasBest);
        var rank = canRank ? await RankRun.RunAsync(split, new(), outFolder, cancel) : null;
        string?[] skipped =
        [
            controls is null ? "controls: there are no rows." : null,
            canRank ? null : "rank: no held-out pool has an acceptable candidate. Pools come from --complete-menu.",
            rank?.Untrained is { } reason ? $"ranker: {reason}" : null,
            "edit, hybrid, rewrite: no model was named.",
        ];

        var summary = new LearnSummary(controls, rank, [], [], [.. skipped.OfType<string>()]);
        using var output = new OutputFolder(outFolder, "learn");
        Json.WriteFile(output.DraftOf("summary.json"), summary);
        output.Commit();
        return summary;
    }

    private static bool HoldsRows(string path) => ShortcutControls.FilesIn(path).Any(ShortcutControls.HoldsRows);

    private static List<string> PoolsIn(IEnumerable<string> paths) =>
        [.. paths.SelectMany(path => RowFiles.Find(path, RowStreams.Pools)).Where(PoolSplit.HoldsPools)];
}
