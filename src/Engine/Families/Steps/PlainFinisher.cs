namespace LeanPolish.Engine;

/// <summary>Puts one well-known tactic, without arguments, in place of the last steps of a block.</summary>
internal sealed class PlainFinisher() : SweepFamily("plain_finisher", SkipFlag.Phase1)
{
    public override bool BeforeChildren => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var steps = node.IsBlock ? node.Children : [];
        var starts =
            from step in steps.TakeLast(Tuning.Tidy.MostStepsToFinish)
            where step.Runs[0].Summary.GoalsBefore == 1 && (step != steps[^1] || IsCompound(step))
            where
                Tokens.Count(context.Draft.Text.Slice(context.Draft.Across(step, steps[^1])))
                >= Tuning.Tidy.LeastTokensToFinish
            select step;
        await starts.AnyAsync(step => FinishAtAsync(step, context.Draft.Across(step, steps[^1]), context));
    }

    /// <summary>A single step that cites its lemmas is as plain as a proof gets.</summary>
    private static bool IsCompound(SyntaxNode step) => step.IsChain || step.HoldsSequence;

    private static async Task<bool> FinishAtAsync(SyntaxNode step, ByteSpan tail, SweepContext context)
    {
        var bench = context.Bench;
        var budget = Math.Min(
            bench.Options.MenuHeartbeats ?? Tuning.Tidy.MenuHeartbeats,
            bench.Cost.At(step.Span.Start) + 1
        );
        return await (bench.Options.Menu ?? Tactics.PlainMenu).AnyAsync(OfferAsync);

        async Task<bool> OfferAsync(string tactic)
        {
            var outcome = await bench.TryEntryAsync(step, step.Runs[0], tactic, budget);
            return outcome.Succeeded && await context.OfferAsync(new(tail, tactic), known: true, closes: step.Runs[0]);
        }
    }
}
