using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>A step that a block's last tactic needs may be one that a stronger tactic does without.</summary>
internal static class StrongerCloser
{
    private static readonly string[] Strongest = ["grind", "nlinarith"];

    /// <summary>Offers an edit of a step as it is, and then together with each stronger tactic at the end of the block.</summary>
    public static async Task OfferAsync(Edit edit, SyntaxNode step, Sweep sweep)
    {
        var (draft, options) = (sweep.Draft, sweep.Bench.Options);
        if (await sweep.OfferAsync(edit) || options.SkipPhase1 || !step.Parent!.IsBlock)
        {
            return;
        }

        // A longer last step is one that the menu could not replace even with all the facts at hand.
        var last = draft.Live(step.Parent)[^1];
        var closer = draft.TextOf(last);
        if (last == step || Tokens.Count(closer) > 1)
        {
            return;
        }

        foreach (var stronger in Strongest.Intersect(options.Menu ?? Closers.Menu).Where(tactic => tactic != closer && sweep.Bench.MayHave(tactic)))
        {
            if (await sweep.OfferPartsAsync([edit, new(draft.Now(last), stronger)], heartbeats: Closers.Budget(options)))
            {
                return;
            }
        }
    }
}
