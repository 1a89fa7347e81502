namespace LeanPolish.Engine;

/// <summary>An edit with the <c>type</c> and <c>kind</c> that its row gets.</summary>
internal sealed record Change(Edit Edit, string Type, string Kind);

/// <summary>What an edit family offers: changes that are made together or not at all.</summary>
/// <param name="Family">The family's name.</param>
/// <param name="Changes">One change, or the smallest group that is valid only together.</param>
/// <param name="GoalType">The <c>goal_type</c> of its rows, when they have no goal.</param>
internal sealed record Proposal(string Family, IReadOnlyList<Change> Changes, string GoalType)
{
    /// <summary>The proof state that the replacement closes, if it closes one.</summary>
    public GoalText? Goal { get; init; }

    /// <summary>The menu search behind it, if there was one.</summary>
    public MenuSearch? Pool { get; init; }

    /// <summary>Locals that the new text relies on.</summary>
    public IReadOnlyList<long> Needs { get; init; } = [];

    /// <summary>Locals that it takes out of the proof.</summary>
    public IReadOnlyList<long> Removes { get; init; } = [];

    /// <summary>The theorems that it removes or adds, if it does.</summary>
    public Regrouping? Regrouping { get; init; }

    /// <summary>The lines of comment above the step that it removes, if its span leaves them.</summary>
    public ByteSpan? StaleComments { get; init; }

    public int TermSize { get; init; }

    /// <summary>The <c>type</c> of its rows.</summary>
    public string Type => Changes[0].Type;

    public int BytesSaved => -Edits.Sum(Engine.Edits.Growth);

    public IEnumerable<Edit> Edits => Changes.Select(change => change.Edit);

    public static Proposal Single(string family, Edit edit, string type, string kind, string goalType) =>
        new(family, [new(edit, type, kind)], goalType);

    public static SourceText Apply(SourceText text, IEnumerable<Proposal> proposals) =>
        text.Splice(proposals.SelectMany(proposal => proposal.Edits));

    /// <summary>The candidates that conflict with none beside them, nor with an earlier one that fits.</summary>
    public static List<Proposal> ThatFit(IEnumerable<Proposal> candidates, IReadOnlyList<Proposal> beside)
    {
        var fitting = new List<Proposal>();
        foreach (var candidate in candidates)
        {
            if (!beside.Concat(fitting).Any(candidate.ConflictsWith))
            {
                fitting.Add(candidate);
            }
        }

        return fitting;
    }

    /// <summary>The same edits, in a text in which their spans have moved.</summary>
    public Proposal Moved(Func<ByteSpan, ByteSpan> move)
    {
        Edit MovedEdit(Edit edit) => new(move(edit.Span), edit.Replacement);
        return this with { Changes = [.. Changes.Select(change => change with { Edit = MovedEdit(change.Edit) })] };
    }

    private bool ConflictsWith(Proposal other) =>
        Edits.Any(one => other.Edits.Any(two => one.Span.Overlaps(two.Span) || one.Span.Start == two.Span.Start))
        || Needs.Intersect(other.Removes).Any()
        || other.Needs.Intersect(Removes).Any();
}

/// <summary>Accepted proposals that are all exact against one text, and each valid there alone.</summary>
internal sealed record Layer(SourceText Base, IReadOnlyList<Proposal> Proposals)
{
    public SourceText Result { get; } = Proposal.Apply(Base, Proposals);

    public int Round { get; init; }
}
