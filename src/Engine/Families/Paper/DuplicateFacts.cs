namespace LeanPolish.Engine;

/// <summary>Proves a <c>have</c> by citing an earlier one that states the same.</summary>
internal sealed class DuplicateFacts() : PaperFamily(SkipFlag.L2)
{
    public override Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings)
    {
        var found = new List<Opportunity>();
        foreach (var proof in bench.Proofs)
        {
            var facts = Fact.In(proof).ToList();
            foreach (var fact in facts.Where(fact => fact.IsPlainAndUsed()))
            {
                var earlier = facts.Find(fact.Restates);
                if (earlier is not null)
                {
                    found.Add(Cite(bench, findings, fact, earlier));
                }
            }
        }

        return Task.FromResult<IEnumerable<Opportunity>>(found);
    }

    private static Opportunity Cite(Workbench bench, Findings findings, Fact fact, Fact earlier)
    {
        var name = earlier.Local.Name;
        var edit = new Edit(fact.Value.Span, name);
        var sameProof = bench.Text.Flat(fact.Value) == bench.Text.Flat(earlier.Value);
        var proposal = sameProof
            ? Proposal.Single("duplicate_fact", edit, RowTypes.TacticReplacement, "L1_dedup", name)
            : Proposal.Single("duplicate_fact", edit, RowTypes.L2Replacement, "L2_antiun_exact", name);

        var reason = proposal.BytesSaved > 0 ? "same_statement" : "no_savings";
        findings.Detections.Add(new Detection([earlier, fact], bench.Text.Slice(fact.Type!.Span), Arity: 0, reason));
        return new Opportunity(edit.Span, proposal.BytesSaved, ProposeAsync);

        async Task<Proposal?> ProposeAsync()
        {
            var outcome = await LocalCheck.RunAsync(bench, new Draft(bench.Text), fact.Step, edit);
            if (!outcome.Succeeded)
            {
                return null;
            }

            var goal = sameProof ? await GoalAsync(bench, fact) : null;
            return proposal with { Needs = [earlier.Local.Id], TermSize = 1, Goal = goal };
        }
    }

    /// <summary>
    /// A fact that a term proves has no proof state. The authors' rows then have its statement as their goal.
    /// </summary>
    private static async Task<GoalText> GoalAsync(Workbench bench, Fact fact) =>
        fact.Value.Body?.Children is [{ Runs: [var run] }, ..]
            ? await bench.GoalAsync(run)
            : new GoalText(bench.Text.Slice(fact.Type!.Span), Pretty: "", State: "");
}
