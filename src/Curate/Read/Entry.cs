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

    public abstract IEnumerable<Item> ReadItems(Keying keying, StatementReader reader, bool withQuoted);
}

/// <summary>An edit row, or a pool.</summary>
internal sealed class EditEntry(Corpus corpus, RowGoal goal) : Entry(corpus)
{
    public RowGoal Goal { get; } = goal;

    public Row Row => Goal.Row;

    public override string Position => $"{Corpus.Name}/{Path.GetFileName(Row.Origin)}:{Row.OriginLine}";

    public override IEnumerable<Item> ReadItems(Keying keying, StatementReader reader, bool withQuoted) =>
        [new GoalItem(Corpus.Name, Goal, keying.HeldoutGoals)];
}

/// <summary>A row of a table of theorems, or a Lean file.</summary>
internal sealed class TheoremEntry(Corpus corpus, TheoremRow row) : Entry(corpus)
{
    public TheoremRow Row { get; } = row;

    /// <summary>Whether it stands for an edit's source file that was not found.</summary>
    public bool IsMissing { get; init; }

    /// <summary>What the row is about, without what it only quotes.</summary>
    public IEnumerable<ProblemItem> Problems => Items.Cast<ProblemItem>().Where(item => !item.IsQuoted);

    /// <summary>The last of those; null if it has none.</summary>
    public ProblemItem? Main => Problems.LastOrDefault();

    public override string Position => $"{Corpus.Name}/{Row.File ?? Path.GetFileName(Row.Origin)}:{Row.Line}";

    /// <exception cref="InputException">It stands for a source file that was not found.</exception>
    public TheoremRow RequireText() =>
        IsMissing
            ? throw InputException.At(
                Row.Origin,
                Row.Line,
                $"'{Row.File}' is under no root or is not UTF-8, so its statements cannot be compared. "
                    + "Give --root the folder that the rows' paths start from."
            )
            : Row;

    public override IEnumerable<Item> ReadItems(Keying keying, StatementReader reader, bool withQuoted)
    {
        var own = Row.IsOnlyInformal ? [] : Row.Theorems();
        var last = own.FindLast(stated => stated.Command.IsCustomDeclaration) ?? own.LastOrDefault();
        foreach (var stated in own)
        {
            var isMain = stated == last || stated.Command.IsCustomDeclaration;
            yield return new TheoremItem(Corpus.Name, stated, reader, keying.Elaborated) { IsMain = isMain };
        }

        if (own.Count == 0 && !string.IsNullOrWhiteSpace(Row.Informal))
        {
            yield return new ProblemItem(Corpus.Name, Row) { IsQuoted = !Row.IsOnlyInformal };
        }

        foreach (var stated in withQuoted ? QuotedTheorems.In(Row, own) : [])
        {
            var quoted = new TheoremItem(Corpus.Name, stated, reader, keys: null) { IsQuoted = true };
            if (!Items.OfType<TheoremItem>().Any(known => known.Keys == quoted.Keys))
            {
                yield return quoted;
            }
        }
    }
}
