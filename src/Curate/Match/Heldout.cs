namespace LeanPolish.Curate;

/// <summary>
/// The held-out corpora's goals and theorems, held in memory for training entries to be matched against.
/// </summary>
internal sealed class Heldout
{
    private readonly List<Item> items = [];

    /// <param name="corpora">They are read now.</param>
    /// <param name="levels">The levels to match at.</param>
    /// <param name="threshold">The near threshold.</param>
    /// <param name="keying">It keys the training entries too.</param>
    /// <param name="unread">Gets what could not be read.</param>
    /// <param name="notes">Gets what the user should know of how the corpora were read.</param>
    public Heldout(
        List<Corpus> corpora,
        Levels levels,
        double threshold,
        Keying keying,
        UnreadList unread,
        List<string> notes
    )
    {
        foreach (var corpus in corpora)
        {
            IEnumerable<Entry> goals = levels.ReadsEdits ? corpus.EditFiles.SelectMany(corpus.Goals) : [];
            var entries = levels.OfTheorems.Count > 0 ? goals.Concat(corpus.Theorems()) : goals;
            var log = new ReadingLog(corpus, levels, unread, isHeldout: true);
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

        var context = items
            .OfType<TheoremItem>()
            .DistinctBy(item => item.Stated.Command.Context)
            .SelectMany(item => item.Stated.Command.Context);
        keying.LeftOpen.UnionWith(context.Where(StatementReader.IsLeftOpen).Select(definition => definition.Name));

        Theorems = [.. items.OfType<ProblemItem>().DistinctBy(item => (item.Corpus, item.IdentityAt(default)))];
        var idle = levels.Optional.Where(level => Theorems.All(problem => problem.KeyAt(level) is null));
        Levels = levels with { OfTheorems = [.. levels.OfTheorems.Except(idle)] };
        Index = new(items, Levels, threshold);
    }

    public List<AuditedCorpus> Corpora { get; } = [];

    public IReadOnlyList<Item> Items => items;

    /// <summary>Rows with one id and one statement count once.</summary>
    public IReadOnlyList<ProblemItem> Theorems { get; }

    /// <summary>Those that it was given, without the optional ones at which it has nothing to compare.</summary>
    public Levels Levels { get; }

    public ItemIndex Index { get; }
}
