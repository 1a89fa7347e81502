using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Cites a lemma of the library in place of steps that prove it again.</summary>
internal sealed partial class KnownLemma() : SweepFamily("known_lemma", SkipFlag.Phase1)
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsBlock || node.Children[0].Runs[0].Summary is not { GoalsBefore: 1, IsProp: true })
        {
            return;
        }

        var draft = context.Draft;
        var live = draft.Live(node);
        if (
            live is []
            || Tokens.Count(draft.Text.Slice(draft.Across(live[0], live[^1]))) < Tuning.Tidy.LeastTokensToSearch
        )
        {
            return;
        }

        var first = node.Children[0];
        var bench = context.Bench;
        var heartbeats = bench.Options.ExactHeartbeats;
        var outcome = await bench.TryEntryAsync(first, first.Runs[0], "exact?", heartbeats);
        var found = outcome.Succeeded ? Menu.SuggestionIn(outcome) : null;
        if (found is null || !OneLemma().IsMatch(found))
        {
            return;
        }

        // A lemma that fits only once definitions are unfolded is about something else.
        var fit = await bench.TryEntryAsync(first, first.Runs[0], $"with_reducible {found}", heartbeats);
        if (fit.Succeeded)
        {
            // The review checks the whole declaration with it.
            var edit = new Edit(draft.Across(live[0], live[^1]), found);
            await context.OfferAsync(edit, known: true, closes: first.Runs[0]);
        }
    }

    /// <summary>A name applied to names. The search also finds towers of terms, which nobody would write.</summary>
    [GeneratedRegex(@"\Aexact( [\w.'!?₀-₉]+)+\z")]
    private static partial Regex OneLemma();
}
