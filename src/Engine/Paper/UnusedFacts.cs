using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Removes a <c>have</c> that no later step names and no later proof term uses.</summary>
internal sealed class UnusedFacts : IEditFamily
{
    public Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var draft = new Draft(bench.Text);
        return Task.FromResult(
            from fact in bench.Proofs.SelectMany(Fact.In)
            where !fact.IsUsed() && !Identifiers.Occurs(bench.Text.Slice(draft.After(fact.Step)), fact.Local.Name)
            let span = Removal.Of(fact.Step, draft)
            where span is not null && fact.Step.Parent!.Children.Count > 1
            let proposal = Proposal.Single(
                "unused_fact",
                new(span.Value, ""),
                RowTypes.DeadCodeRemoval,
                "dead_have",
                "dead_code"
            )
            select Opportunity.Checked(bench, fact.Step, proposal with { Removes = [fact.Local.Id] })
        );
    }
}
