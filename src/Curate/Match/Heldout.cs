namespace LeanPolish.Curate;

/// <summary>The held-out corpora's goals and theorems, held in memory for training entries to be matched against.</summary>
internal sealed class Heldout
{
    private readonly List<Item> items = [];

    /// <param name="corpora">They are read now.</param>
    /// <param name="levels">The levels to match at.</param>
    /// <param name="threshold">The near threshold.</param>
    /// <param name="keying">It keys the training entries too.</param>
    /// <param name="notes">Gets what the user should know of how the corpora were read.</param>
    public Heldout(List<Corpus> corpora, Levels levels, double threshold, Keying keying, List<string> notes)
    {
        foreach (var corpus in corpora)
        {
            IEnumerable<Entry> goals = levels.ReadsEdits ? corpus.EditFiles.SelectMany(corpus.Goals) : [];
            var entries = levels.OfTheorems.Count > 0 ? goals.Concat(corpus.Theorems()) : goals;
            var log = new ReadingLog(corpus, levels);
            foreach (var entry in keying.All(entries, index: null))
            {
                log.Add(entry);
                items.AddRange(entry.Items);
            }

            Corpora.Add(log.Close(notes));
        }

        foreach (var goal in items.OfType<GoalItem>())
        {
            keying.HeldoutGoals.TryAdd(goal.PrintedHash, goal.Printed);
        }

        Theorems = [.. items.OfType<TheoremItem>().DistinctBy(item => (item.Corpus, item.IdentityAt(default)))];
        Index = new(items, levels, threshold);
    }

    public List<AuditedCorpus> Corpora { get; } = [];

    public IReadOnlyList<Item> Items => items;

    /// <summary>Rows with one id and one statement count once.</summary>
    public IReadOnlyList<TheoremItem> Theorems { get; }

    public ItemIndex Index { get; }
}
