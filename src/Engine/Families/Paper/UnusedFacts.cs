namespace LeanPolish.Engine;

/// <summary>Removes a <c>have</c> that no later step names and no later proof term uses.</summary>
internal sealed class UnusedFacts() : PaperFamily(SkipFlag.DeadCode)
{
    public override Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings)
    {
        var draft = new Draft(bench.Text);
        var unused =
            from fact in bench.Proofs.SelectMany(Fact.In)
            where !fact.IsUsed() && !draft.IsNamedAfter(fact.Step, fact.Local.Name)
            let span = Removal.Of(fact.Step, draft)
            where span is not null && fact.Step.Parent!.Children.Count > 1
            select new Unused(fact, Deletion(fact, span.Value, bench.Text));

        var all = unused.ToList();
        var together = all.GroupBy(one => one.Fact.Step.Parent!)
            .ToDictionary(block => block.Key, block => new Lazy<Task<bool>>(() => AllGoAsync(bench, [.. block])));
        return Task.FromResult(all.Select(one => OpportunityOf(bench, one, together[one.Fact.Step.Parent!])));
    }

    private static Opportunity OpportunityOf(Workbench bench, Unused unused, Lazy<Task<bool>> allGo)
    {
        var alone = Opportunity.Checked(bench, unused.Fact.Step, unused.Deletion);
        return new(alone.Span, alone.MostBytesSaved, ProposeAsync);

        async Task<Proposal?> ProposeAsync() => await allGo.Value ? unused.Deletion : await alone.ProposeAsync();
    }

    /// <summary>
    /// Runs the rest of a block once for all its unused facts, each cleared as soon as it is proved. A step that holds
    /// with all of them and with none holds without any one.
    /// </summary>
    private static async Task<bool> AllGoAsync(Workbench bench, List<Unused> facts)
    {
        if (facts is not [var first, _, ..] || !first.Fact.Step.Parent!.IsBlock)
        {
            return false;
        }

        var draft = new Draft(bench.Text);
        Edit Cleared(Fact fact) =>
            new(
                fact.Step.Span,
                $"{draft.TextOf(fact.Step)}{draft.LineBreakAt(fact.Step.Span.Start)}clear {fact.Local.Name}"
            );

        Edit[] parts = [first.Deletion.Changes[0].Edit, .. facts.Skip(1).Select(later => Cleared(later.Fact))];
        var check = new LocalCheck(bench, draft, first.Fact.Step, parts, dependencies: null);
        var outcome = await check.RunAsync(long.MaxValue);
        return outcome.Succeeded;
    }

    private static Proposal Deletion(Fact fact, ByteSpan span, SourceText text)
    {
        var edit = new Edit(span, "");
        var proposal = Proposal.Single("unused_fact", edit, RowTypes.DeadCodeRemoval, "dead_have", "dead_code");
        return proposal with
        {
            Removes = [fact.Local.Id],
            StaleComments = StepComments.LinesAbove(fact.Step.Span, text),
        };
    }

    private sealed record Unused(Fact Fact, Proposal Deletion);
}
