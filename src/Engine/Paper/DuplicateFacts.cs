using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Proves a <c>have</c> by citing an earlier one that states the same.</summary>
internal sealed class DuplicateFacts(List<Detection> detections) : IEditFamily
{
    public Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var found = new List<Opportunity>();
        foreach (var facts in bench.Proofs.Select(proof => Fact.In(proof).ToList()))
        {
            foreach (
                var fact in facts.Where(fact =>
                    fact is { HasBinders: false, Type: not null, Run.Summary.Restates.Count: > 0 } && fact.IsUsed()
                )
            )
            {
                if (
                    facts.Find(other => fact.Run.Summary.Restates.Any(local => local.Id == other.Local.Id))
                    is not { } earlier
                )
                {
                    continue;
                }

                var (name, proof) = (earlier.Local.Name, Identifiers.Flatten(bench.Text.Slice(fact.Value.Span)));
                var edit = new Edit(fact.Value.Span, name);
                var proposal =
                    proof == Identifiers.Flatten(bench.Text.Slice(earlier.Value.Span))
                        ? Proposal.Single("duplicate_fact", edit, RowTypes.TacticReplacement, "L1_dedup", name)
                        : Proposal.Single("duplicate_fact", edit, RowTypes.L2Replacement, "L2_antiun_exact", name);
                detections.Add(
                    new(
                        [earlier, fact],
                        bench.Text.Slice(fact.Type!.Span),
                        0,
                        proposal.BytesSaved > 0 ? "same_statement" : "no_savings"
                    )
                );
                found.Add(
                    new(edit.Span, proposal.BytesSaved, async () =>
                        (await LocalCheck.RunAsync(bench, new(bench.Text), fact.Step, edit)).Succeeded
                            ? proposal with
                            {
                                Needs = [earlier.Local.Id],
                                TermSize = 1,
                                Goal = await DuplicateGoalAsync(bench, fact, proposal),
                            }
                            : null
                    )
                );
            }
        }

        return Task.FromResult<IEnumerable<Opportunity>>(found);
    }

    /// <summary>The authors' <c>L1_dedup</c> rows have the raw statement as their goal.</summary>
    private static async Task<Replay.GoalText?> DuplicateGoalAsync(Workbench bench, Fact fact, Proposal proposal) =>
        proposal.Changes[0].Type != RowTypes.TacticReplacement ? null
        : fact.Value.Body?.Children is [{ Runs: [var run] }, ..] ? await bench.GoalAsync(run)
        : new(bench.Text.Slice(fact.Type!.Span), "", "");
}
