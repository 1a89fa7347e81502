using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Removes a <c>have</c> that no later step names and no later proof term uses.</summary>
internal sealed class UnusedFacts : IEditFamily
{
    public Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var draft = new Draft(bench.Text);
        var opportunities =
            from fact in bench.Proofs.SelectMany(Fact.In)
            where !fact.IsUsed() && !draft.IsNamedAfter(fact.Step, fact.Local.Name)
            let span = Removal.Of(fact.Step, draft)
            where span is not null && fact.Step.Parent!.Children.Count > 1
            select Opportunity.Checked(bench, fact.Step, Deletion(fact, span.Value));
        return Task.FromResult(opportunities);
    }

    private static Proposal Deletion(Fact fact, ByteSpan span)
    {
        var edit = new Edit(span, "");
        var proposal = Proposal.Single("unused_fact", edit, RowTypes.DeadCodeRemoval, "dead_have", "dead_code");
        return proposal with { Removes = [fact.Local.Id] };
    }
}
