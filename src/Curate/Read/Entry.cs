using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>What passes along the stream, and is kept or dropped as a whole: a row or a Lean file.</summary>
internal abstract class Entry(Corpus corpus)
{
    public Corpus Corpus { get; } = corpus;

    /// <summary>Its goals or theorems. <see cref="Keying"/> fills this.</summary>
    public List<Item> Items { get; } = [];

    /// <summary>Where it is, without folders, so that a release does not depend on where its inputs lay.</summary>
    public abstract string Position { get; }

    /// <summary>Its match at an exact level, or else its nearest; null if it has none.</summary>
    public (Item Item, Match Match)? Closest()
    {
        var matches =
            from item in Items
            from match in item.Matches
            orderby !Levels.IsExact(match.Level), match.Similarity descending
            select ((Item, Match)?)(item, match);
        return matches.FirstOrDefault();
    }

    public abstract IEnumerable<Item> ReadItems(Keying keying, StatementReader reader);
}

/// <summary>An edit row, or a pool.</summary>
internal sealed class EditEntry(Corpus corpus, RowGoal goal) : Entry(corpus)
{
    public RowGoal Goal { get; } = goal;

    public Row Row => Goal.Row;

    public override string Position => $"{Corpus.Name}/{Path.GetFileName(Row.Origin)}:{Row.OriginLine}";

    public override IEnumerable<Item> ReadItems(Keying keying, StatementReader reader) =>
        [new GoalItem(Corpus.Name, Goal, keying.HeldoutGoals)];
}

/// <summary>A row of a table of theorems, or a Lean file.</summary>
internal sealed class TheoremEntry(Corpus corpus, TheoremRow row) : Entry(corpus)
{
    public TheoremRow Row { get; } = row;

    /// <summary>Whether it stands for an edit's source file that was not found.</summary>
    public bool IsMissing { get; init; }

    public IEnumerable<TheoremItem> Theorems => Items.Cast<TheoremItem>();

    /// <summary>The theorem that the row is about; null if it has none.</summary>
    public TheoremItem? Main => Theorems.LastOrDefault();

    public override string Position => $"{Corpus.Name}/{Row.File ?? Path.GetFileName(Row.Origin)}:{Row.Line}";

    public override IEnumerable<Item> ReadItems(Keying keying, StatementReader reader) =>
        Row.Theorems().Select(stated => new TheoremItem(Corpus.Name, stated, reader, keying.Elaborated));
}
