using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>A winner and the siblings that were logged with it.</summary>
internal sealed record Group(string Winner, IReadOnlyList<string> Siblings, bool FromCompleteMenu);

/// <summary>
/// The little that the controls need of rows, sites, groups and pools, which are told apart by their keys.
/// </summary>
internal sealed class ControlData
{
    private readonly OrderedDictionary<(string Corpus, string Id), Group> winners = [];
    private readonly Dictionary<(string Corpus, string Id), List<string>> siblings = [];
    private readonly Dictionary<string, Pool> pools = [];
    private readonly HashSet<(string Corpus, string File, ByteSpan?, string Base)> seenSites = [];

    public List<(bool ShowsGoal, bool Deletes)> Sites { get; } = [];

    public IReadOnlyList<Pool> Pools => [.. pools.Values.OrderBy(pool => pool.Key, StringComparer.Ordinal)];

    /// <summary>Sibling rows say most. Without them, an accepted row's own list of failures stands in.</summary>
    public IEnumerable<Group> Groups =>
        from winner in winners
        let logged = siblings.GetValueOrDefault(winner.Key)?.Distinct().ToList() ?? winner.Value.Siblings
        where logged.Count > 0
        select winner.Value with
        {
            Siblings = logged,
        };

    public void Read(string path)
    {
        foreach (var row in RowReader.Read(path))
        {
            if (row.Fields["candidates"] is not null)
            {
                AddCandidates(row);
            }
            else if (row.Type == RowTypes.RejectedAttempt)
            {
                siblings.TryAdd(AttemptOf(row), []);
                siblings[AttemptOf(row)].Add(row.RequiredText("replacement"));
            }
            else if (row.Fields["reference_replacement"] is not null)
            {
                AddSite(
                    row,
                    !row.RequiredText("prompt").Contains(Prompts.NoGoal, StringComparison.Ordinal),
                    row.RequiredText("reference_replacement")
                );
            }
            else if (
                row.RequiredText("type") is not (RowTypes.L2Detection or RowTypes.WarningCleanup)
                && RowTypes.Shortens(row.Type)
            )
            {
                row.RequiredText("original");
                AddSite(row, Prompts.ShownGoal(row) != Prompts.NoGoal, row.Replacement);
                var failed = (row.Fields["failed_tactics"] as JsonArray ?? []).Select(tactic =>
                    SpelledLike(row.Replacement, $"{tactic}")
                );
                winners.TryAdd(AttemptOf(row), new(row.Replacement, [.. failed], row.Text("menu_mode") == "complete"));
            }
        }
    }

    private static (string, string) AttemptOf(Row row) =>
        (row.Corpus, row.AttemptId is "" ? $"{row.File}:{row.Span}" : row.AttemptId);

    private static string SpelledLike(string winner, string tactic) =>
        ShortcutControls.StartsWithBy(winner) ? $"by {tactic}" : tactic;

    private void AddSite(Row row, bool showsGoal, string replacement)
    {
        if (row.Span is null || seenSites.Add((row.Corpus, row.File, row.Span, row.BaseFile)))
        {
            Sites.Add((showsGoal, replacement.Trim() == ""));
        }
    }

    private void AddCandidates(Row row)
    {
        var candidates = row.Items("candidates").ToList();
        if (!candidates.Exists(candidate => candidate.Fields["is_accepted"] is not null))
        {
            var pool = new Pool(row, RecordName.CorpusOf(row.Origin, "cm_"));
            pools.TryAdd(pool.Key, pool);
            return;
        }

        var texts = candidates.ToLookup(
            candidate => candidate.RequiredFlag("is_accepted"),
            candidate => candidate.RequiredText("raw")
        );
        winners.TryAdd(
            row.AttemptId is "" ? (row.Origin, $"{row.OriginLine}") : AttemptOf(row),
            new(
                texts[true].FirstOrDefault() ?? throw row.Lacks("candidates", "a list with an accepted candidate"),
                [.. texts[false]],
                FromCompleteMenu: false
            )
        );
    }
}
