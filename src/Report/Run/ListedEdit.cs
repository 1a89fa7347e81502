namespace LeanPolish.Report;

/// <summary>A candidate that lost at an edit's site, and why.</summary>
internal sealed record Sibling(string Tactic, string Reason);

/// <summary>
/// An accepted edit as the page lists it. Long texts are cut, since one goal from Mathlib can run to megabytes.
/// </summary>
internal sealed record ListedEdit(
    string Corpus,
    string File,
    long Line,
    string Family,
    long Saved,
    string Diff,
    string Goal,
    IReadOnlyList<Sibling> Siblings,
    string Verdict
)
{
    private const int LongestText = 4_000;
    private const int LongestGoal = 1_500;
    private const int LongestReason = 160;

    /// <summary>
    /// Joins a corpus's edits with their siblings, and with the verdicts in <paramref name="replayFolder"/>.
    /// </summary>
    public static (List<ListedEdit> Edits, int Siblings) Read(RunCorpus corpus, string replayFolder)
    {
        var siblings = corpus.Siblings.ToLookup(AttemptOf, row => new Sibling(
            row.Replacement,
            Excerpt.Head(ReasonOf(row), LongestReason)
        ));
        var verdicts = RecordFiles
            .Find(replayFolder, "", ".kernel_verified")
            .SelectMany(file => RowReader.Read(file.Path))
            .Where(row => row.Type != RowTypes.RejectedAttempt)
            .ToLookup(SpliceOf, row => row.RequiredText("kernel_verdict"));
        var edits = corpus.Accepted.Select(row => Of(corpus, row, siblings, verdicts[SpliceOf(row)]));
        return ([.. edits], siblings.Sum(attempt => attempt.Count()));
    }

    private static ListedEdit Of(
        RunCorpus corpus,
        Row row,
        ILookup<(string, long), Sibling> siblings,
        IEnumerable<string> verdicts
    )
    {
        var family = row.Text("family");
        var diff = LineDiff.Of(Excerpt.Head(row.Original, LongestText), Excerpt.Head(row.Replacement, LongestText));
        var goal = row.GoalState == "" ? row.GoalPretty : row.GoalState;
        var failuresFirst = verdicts.OrderBy(verdict => verdict == "pass");
        return new ListedEdit(
            corpus.Name,
            row.RequiredText("file"),
            row.Number("line") ?? 0,
            family == "" ? row.RequiredText("type") : family,
            row.Number("tokens_saved") ?? Tokens.Count(row.Original) - Tokens.Count(row.Replacement),
            string.Join('\n', diff),
            Excerpt.Tail(goal, LongestGoal),
            row.AttemptId == "" ? [] : [.. siblings[AttemptOf(row)]],
            failuresFirst.FirstOrDefault("not replayed")
        );
    }

    // Later passes edit other texts, so the same offsets can name another site.
    private static (string, long) AttemptOf(Row row) => (row.AttemptId, row.Number("round") ?? 1);

    private static string SpliceOf(Row row) =>
        Sha256.OfParts(row.File, row.BaseFile, $"{row.Span}", row.Original, row.Replacement);

    private static string ReasonOf(Row row) => row.Text("err_msg") is { Length: > 0 } error ? error : row.Outcome;
}
