namespace LeanPolish.Engine;

/// <summary>
/// What the test of an edit need not run. A fact leaves the goal as it was, so an edit of facts can only matter to the
/// steps that rely on them. The other facts get <c>sorry</c> for a proof, and the steps after the last such step go.
/// </summary>
/// <param name="Cuts">The edits of the draft that do so.</param>
/// <param name="Run">The steps that still run, beside those that the edit touches.</param>
internal sealed record PartialRun(IReadOnlyList<Edit> Cuts, IReadOnlyList<SyntaxNode> Run)
{
    /// <param name="draft">The text under edit.</param>
    /// <param name="steps">The block's steps, from the first that the edit touches.</param>
    /// <param name="parts">The edit.</param>
    /// <param name="dependencies">What each step relies on.</param>
    public static PartialRun Of(
        Draft draft,
        List<SyntaxNode> steps,
        IReadOnlyCollection<Edit> parts,
        Dependencies dependencies
    )
    {
        var changed = new List<Local>();
        var skipped = new List<SyntaxNode>();
        var needed = 0;
        foreach (var (index, step) in steps.Index())
        {
            var touching = parts.Where(part => part.Span.Overlaps(draft.Now(step))).ToList();
            var fact = draft.IsReplaced(step.Span) ? null : Fact.Of(step);
            if (touching is [] && !changed.Exists(local => dependencies.Needs(step, local)))
            {
                skipped.Add(step);
                continue;
            }

            if (fact is null || !touching.TrueForAll(part => KeepsGoal(part, fact, draft)))
            {
                needed = steps.Count;
                break;
            }

            needed = index + 1;
            if (!touching.TrueForAll(part => KeepsStatement(part, fact, draft)))
            {
                changed.Add(fact.Local);
            }
        }

        var kept = steps[..needed];
        var stubbed = kept.Intersect(skipped)
            .Select(Fact.Of)
            .OfType<Fact>()
            .Where(fact => CanStub(fact, draft))
            .ToList();
        var cuts = stubbed.ConvertAll(fact => new Edit(draft.Now(fact.Value), "sorry"));
        if (needed < steps.Count)
        {
            var tail = new ByteSpan(draft.Now(steps[needed]).Start, draft.Now(steps[^1]).End);
            cuts.Add(new Edit(tail, "all_goals sorry"));
        }

        return new(cuts, [.. kept.Except(stubbed.Select(fact => fact.Step))]);
    }

    /// <summary>For an edit within a <c>calc</c>, the <c>by</c> blocks of the steps that it does not touch.</summary>
    public static List<SyntaxNode> OtherCalcProofs(Draft draft, SyntaxNode node, ByteSpan edit)
    {
        var inStep = node.Ancestors().Prepend(node).TakeWhile(outer => !outer.IsSequence);
        var calc = inStep.FirstOrDefault(outer => outer.Name == "calcSteps" && draft.Now(outer).Contains(edit));
        bool IsBeside(ByteSpan step) => step.End < edit.Start || edit.End < step.Start;
        var others = (calc?.Children ?? []).Where(step => step.Children.Count > 1 && IsBeside(draft.Now(step)));
        return [.. others.Select(step => step.Children[^1]).Where(proof => proof.IsBy && draft.IsLive(proof))];
    }

    /// <summary>Whether the edit removes the fact or leaves it a fact.</summary>
    private static bool KeepsGoal(Edit part, Fact fact, Draft draft)
    {
        var step = draft.Now(fact.Step);
        var removes = part.Replacement == "" && part.Span.Contains(step);
        return removes || (part.Span.Start > step.Start && part.Span.End <= step.End);
    }

    /// <summary>Where a fact's type is not written in full, its proof decides what it states.</summary>
    private static bool KeepsStatement(Edit part, Fact fact, Draft draft) =>
        draft.Now(fact.Value).Contains(part.Span)
        && fact.Type is not null
        && draft.IsLive(fact.Type)
        && !Identifiers.Occurs(draft.TextOf(fact.Type), "_");

    private static bool CanStub(Fact fact, Draft draft) =>
        fact.Type is not null
        && draft.IsUntouched(fact.Type.Span)
        && !draft.IsReplaced(fact.Step.Span)
        && !draft.IsMerged(fact.Step);
}
