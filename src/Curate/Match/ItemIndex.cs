namespace LeanPolish.Curate;

/// <param name="Level">The level at which they match.</param>
/// <param name="Item">The indexed item.</param>
/// <param name="Rows">How many items of its corpus it stands for.</param>
/// <param name="Similarity">Below 1 only for a near match.</param>
internal readonly record struct Match(LeakageLevel Level, Item Item, int Rows, double Similarity = 1);

/// <summary>Items, found by their keys or their pieces. It answers many threads at once.</summary>
internal sealed class ItemIndex
{
    private readonly AtLevel[] goals;
    private readonly AtLevel[] theorems;

    public ItemIndex(IReadOnlyList<Item> items, Levels levels, double threshold)
    {
        NearSearch.Check(threshold);
        IEnumerable<Item> Goals(LeakageLevel level) =>
            items.OfType<GoalItem>().OrderBy(goal => goal.ShownKeyAt(level), StringComparer.Ordinal);
        goals = [.. levels.OfGoals.Select(level => new AtLevel(level, Goals(level), threshold))];
        theorems = [.. levels.OfTheorems.Select(level => new AtLevel(level, items.OfType<ProblemItem>(), threshold))];
    }

    /// <summary>The pairs that do not count as matches.</summary>
    public Decisions? Decisions { get; set; }

    /// <summary>The matches, the strictest level first.</summary>
    public IReadOnlyList<Match> Find(Item item, StatementReader reader)
    {
        var matches = default(List<Match>);
        foreach (var level in item is GoalItem ? goals : theorems)
        {
            if (level.Find(item, reader) is { } found)
            {
                (matches ??= []).AddRange(found);
            }
        }

        return matches is null ? [] : Decisions?.Apply(item, matches) ?? matches;
    }

    private sealed class AtLevel
    {
        private readonly LeakageLevel level;
        private readonly Match[] distinct;
        private readonly Dictionary<ulong, Match[]> byKey;
        private readonly double threshold;
        private readonly NearSearch? near;
        private readonly ExpressionSearch? expressions;

        public AtLevel(LeakageLevel level, IEnumerable<Item> items, double threshold)
        {
            (this.level, this.threshold) = (level, threshold);
            distinct =
            [
                .. items
                    .Where(item => item.KeyAt(level) is not null)
                    .GroupBy(item => (item.Corpus, item.IdentityAt(level)))
                    .Select(same => new Match(level, same.First(), same.Count())),
            ];
            byKey = distinct
                .GroupBy(match => match.Item.KeyAt(level)!.Value)
                .ToDictionary(same => same.Key, same => same.ToArray());
            if (level is LeakageLevel.Near or LeakageLevel.Informal)
            {
                var reader = new StatementReader();
                near = new([.. distinct.Select(match => match.Item.PiecesAt(level, reader).ToArray())], threshold);
                if (level == LeakageLevel.Near && distinct is [{ Item: TheoremItem }, ..])
                {
                    expressions = new([.. distinct.Select(match => ExpressionsOf(match.Item, reader).ToArray())]);
                }
            }
        }

        /// <returns>Null if there is no match.</returns>
        public IEnumerable<Match>? Find(Item item, StatementReader reader)
        {
            if (item.KeyAt(level) is not { } key)
            {
                return null;
            }

            if (near is null)
            {
                return byKey.GetValueOrDefault(key);
            }

            var byPieces = near.Find(item.PiecesAt(level, reader));
            var byExpressions = expressions?.Find(ExpressionsOf(item, reader), threshold);
            return byPieces is null && byExpressions is null ? null : Best([.. byPieces ?? [], .. byExpressions ?? []]);
        }

        private static Span<Expression> ExpressionsOf(Item theorem, StatementReader reader) =>
            reader.ExpressionsOf(((TheoremItem)theorem).Stated.Command);

        private IEnumerable<Match> Best(List<(int Bag, double Similarity)> found) =>
            found
                .GroupBy(match => match.Bag, match => match.Similarity)
                .OrderBy(same => same.Key)
                .Select(same => distinct[same.Key] with { Similarity = same.Max() });
    }
}
