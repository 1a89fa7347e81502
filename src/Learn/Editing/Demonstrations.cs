namespace LeanPolish.Learn;

/// <summary>
/// The solved prompts of the four-shot control: a tactic edit, a deletion, a tactic edit, a deletion.
/// </summary>
internal static class Demonstrations
{
    private const int OfEachKind = 2;

    /// <param name="path">Training rows, or an SFT set.</param>
    /// <param name="sites">
    /// The sites to be asked. No demonstration comes from one of their files or shows one of their goals.
    /// </param>
    public static List<(string Prompt, string Answer)> Choose(string path, IReadOnlyList<TeacherSite> sites)
    {
        var files = sites.Select(site => site.File).ToHashSet();
        var goals = sites.Where(site => site.ShowsGoal).Select(site => GoalIn(site.Prompt)).ToHashSet();

        // The order of hashes is a draw that does not depend on the order of the rows.
        var byKind = TrainingExample
            .Read(path)
            .Where(example => !files.Contains(example.File) && !goals.Contains(GoalIn(example.Prompt)))
            .OrderBy(example => Sha256.Of(example.Prompt), StringComparer.Ordinal)
            .DistinctBy(example => example.Prompt)
            .ToLookup(example =>
                example.Completion == Prompts.Delete ? "delete"
                : example.Type is RowTypes.TacticReplacement or "" ? "tactic"
                : "other"
            );
        var shown = byKind["tactic"]
            .Zip(byKind["delete"], (tactic, delete) => new[] { tactic, delete })
            .Take(OfEachKind)
            .SelectMany(pair => pair)
            .ToList();
        return shown.Count == 2 * OfEachKind
            ? shown.ConvertAll(example => (example.Prompt, example.Completion))
            : throw new InputException(
                $"{path} needs two tactic edits and two deletions that share no file and no goal with the "
                    + "sites. Give --four-shot more training rows."
            );
    }

    private static string GoalIn(string prompt) => GoalHash.Normalize(prompt.Split("[LOCAL CONTEXT]")[0]);
}
