using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Puts one well-known tactic, without arguments, in place of the last steps of a block.</summary>
internal sealed class PlainFinisher : IRewriteFamily
{
    // A finisher may not be slower than what it replaces, so a tight budget loses little.
    private const long Heartbeats = 300;
    private const int MostSteps = 6;

    // For less, an explicit argument is worth more than the tokens.
    private const int LeastTokens = 10;

    private static readonly string[] Menu =
    [
        "rfl",
        "simp",
        "omega",
        "ring",
        "positivity",
        "linarith",
        "simp_all",
        "grind",
    ];

    public string Name => "plain_finisher";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var steps = node.IsBlock ? node.Children : [];
        var starts =
            from step in steps.TakeLast(MostSteps)
            where step.Runs[0].Summary.GoalsBefore == 1 && (step != steps[^1] || IsCompound(step))
            where Tokens.Count(sweep.Draft.Text.Slice(sweep.Draft.Across(step, steps[^1]))) >= LeastTokens
            select step;
        foreach (var step in starts)
        {
            var made = await FinishAtAsync(step, sweep.Draft.Across(step, steps[^1]), sweep);
            if (made)
            {
                return;
            }
        }
    }

    /// <summary>A single step that cites its lemmas is as plain as a proof gets.</summary>
    private static bool IsCompound(SyntaxNode step) => step.IsChain || step.HoldsSequence;

    private static async Task<bool> FinishAtAsync(SyntaxNode step, ByteSpan tail, Sweep sweep)
    {
        var bench = sweep.Bench;
        var budget = Math.Min(bench.Options.MenuHeartbeats ?? Heartbeats, bench.Cost.At(step.Span.Start) + 1);
        foreach (var tactic in bench.Options.Menu ?? Menu)
        {
            var outcome = await bench.TryEntryAsync(step, step.Runs[0], tactic, budget);
            var made =
                outcome.Succeeded && await sweep.OfferAsync(new(tail, tactic), known: true, closes: step.Runs[0]);
            if (made)
            {
                return true;
            }
        }

        return false;
    }
}
