namespace LeanPolish.Report;

/// <summary>A site at which the teacher found an edit, and a model is asked for one.</summary>
internal sealed record SiteRecord(
    string Corpus,
    string File,
    string Place,
    int OriginalTokens,
    string Reference,
    bool IsTactic,
    bool ShowsNoGoal
)
{
    public static SiteRecord From(Row row, string corpus) =>
        new(
            row.Corpus == "" ? corpus : row.Corpus,
            row.File,
            row.Place(),
            Tokens.Count(row.RequiredText("original")),
            row.RequiredText("reference_replacement"),
            row.RequiredText("type") == RowTypes.TacticReplacement,
            row.RequiredText("prompt").Contains("(no local goal)", StringComparison.Ordinal)
        );

    public int SavingOf(string replacement) => OriginalTokens - Tokens.Count(replacement);
}
