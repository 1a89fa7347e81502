namespace LeanPolish.Engine;

/// <summary>Which locals each step of a draft relies on, from the proof terms that it built.</summary>
/// <param name="draft">The text under edit.</param>
/// <param name="sensitive">Steps that have failed for want of something that their terms do not show.</param>
internal sealed class Dependencies(Draft draft, IReadOnlySet<SyntaxNode> sensitive)
{
    private readonly Dictionary<SyntaxNode, HashSet<long>> known = [];

    // What the steps that have run in an accepted trial used there.
    private readonly Dictionary<SyntaxNode, HashSet<long>> seen = [];
    private readonly HashSet<SyntaxNode> rewritten = [];

    public bool Needs(SyntaxNode step, Local local) =>
        sensitive.Contains(step)
        || UsesOf(step).Contains(local.Id)
        || Identifiers.Occurs(draft.TextOf(step), local.Name);

    /// <summary>Whether any step of a block after this one needs the local.</summary>
    public bool IsNeededAfter(SyntaxNode step, Local local)
    {
        var later = step.LaterSteps().Where(draft.IsLive);
        return draft.IsNamedAfter(step, local.Name)
            || later.Any(other => sensitive.Contains(other) || UsesOf(other).Contains(local.Id));
    }

    /// <summary>
    /// A trial gives new ids to the locals that it introduces, so this holds only for those from before the last edit.
    /// </summary>
    public IReadOnlySet<long> UsesOf(SyntaxNode step)
    {
        if (!known.TryGetValue(step, out var uses))
        {
            uses =
            [
                .. seen.GetValueOrDefault(step, []),
                .. rewritten.Contains(step) ? [] : OwnUses(step),
                .. SeenBelow(step),
            ];
            known[step] = uses;
        }

        return uses;
    }

    /// <summary>Takes in a trial of an edit that was made.</summary>
    /// <param name="edited">The steps whose text changed.</param>
    /// <param name="ran">The other steps that it ran.</param>
    /// <param name="uses">What they used, all together.</param>
    public void Note(IEnumerable<SyntaxNode> edited, IEnumerable<SyntaxNode> ran, IReadOnlyList<long> uses)
    {
        foreach (var step in edited)
        {
            rewritten.Add(step);
            seen[step] = [.. uses];
            Forget(step);
        }

        foreach (var step in ran)
        {
            seen[step] = [.. seen.GetValueOrDefault(step, []), .. uses];
            Forget(step);
        }
    }

    /// <summary>Something in this node has changed.</summary>
    public void Forget(SyntaxNode node)
    {
        foreach (var holder in node.Ancestors().Prepend(node))
        {
            known.Remove(holder);
        }
    }

    /// <summary>A fact or a bullet uses what its remaining steps do; any other step, what it used at first.</summary>
    private IEnumerable<long> OwnUses(SyntaxNode step)
    {
        var inner = step.Name == "cdot" ? step.Body : Fact.Of(step)?.Tactics;
        var isEditedInside = inner is not null && !draft.IsUntouched(inner.Span);
        return isEditedInside ? draft.Live(inner!).SelectMany(UsesOf) : step.Runs.SelectMany(run => run.Summary.Uses);
    }

    private IEnumerable<long> SeenBelow(SyntaxNode step) =>
        from entry in seen
        where entry.Key != step && step.Span.Contains(entry.Key.Span) && draft.IsLive(entry.Key)
        from id in entry.Value
        select id;
}
