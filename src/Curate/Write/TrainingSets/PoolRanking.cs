using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>Turns one corpus's complete pools into a labelled row for each candidate that ran.</summary>
internal sealed class PoolRanking(SplitFiles files, Corpus corpus)
{
    public const string Set = "ranking";

    private readonly HashSet<(string File, ByteSpan?, string Base)> sites = [];

    public void Write(Row pool, string split)
    {
        if (!sites.Add((pool.File, pool.Span, pool.BaseFile)))
        {
            files.LeaveOut(Set, "repeated_site");
            return;
        }

        var candidates = (pool.Fields["candidates"] as JsonArray ?? [])
            .OfType<JsonObject>()
            .Select(fields => new Row(fields))
            .Where(candidate => candidate.Outcome != "skipped_length" && !Flag(candidate, "skipped"))
            .ToList();
        var shortest = candidates.Where(IsAcceptable).Min(candidate => (int?)Length(candidate));
        var prompt = Prompts.Ranking(Prompts.ShownGoal(pool), pool.Original);
        foreach (var candidate in candidates)
        {
            files.Write(
                Set,
                split,
                new
                {
                    Prompt = prompt,
                    Completion = Entry(candidate),
                    Label = IsAcceptable(candidate) && Length(candidate) == shortest,
                    Valid = Flag(candidate, "valid"),
                    Acceptable = IsAcceptable(candidate),
                    candidate.Outcome,
                    FinalTac = Tactic(candidate),
                    Corpus = corpus.Name,
                    pool.File,
                    StartByte = pool.Number("start_byte"),
                    EndByte = pool.Number("end_byte"),
                    Round = pool.Number("round") ?? 1,
                    MenuIdx = candidate.Number("menu_idx"),
                }
            );
        }
    }

    private static bool Flag(Row candidate, string key) =>
        candidate.Fields[key] is JsonValue value && value.TryGetValue(out bool flag) && flag;

    private static bool IsAcceptable(Row candidate) => candidate.Outcome is "chosen" or "valid_not_chosen";

    private static string Tactic(Row candidate) =>
        candidate.Text("final_tac") is { Length: > 0 } final ? final : candidate.Text("tac");

    /// <summary>
    /// A squeezed <c>simp</c> exists only if <c>simp?</c> succeeded, so its text would give the label away.
    /// </summary>
    private static string Entry(Row candidate) =>
        candidate.Text("menu_name") is [.., '?'] entry
            ? (Tactic(candidate).StartsWith("by ", StringComparison.Ordinal) ? $"by {entry}" : entry)
            : Tactic(candidate);

    private static int Length(Row candidate) => Tactic(candidate).EnumerateRunes().Count();
}
