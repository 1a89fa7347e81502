using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Cites a lemma of the library in place of steps that prove it again.</summary>
internal sealed partial class KnownLemma : IRewriteFamily
{
    // For fewer, a search of the library is not worth its time, nor the change a reviewer's.
    private const int LeastTokens = 6;

    public string Name => "known_lemma";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsBlock || node.Children[0].Runs[0].Summary is not { GoalsBefore: 1, IsProp: true })
        {
            return;
        }

        var draft = sweep.Draft;
        var live = draft.Live(node);
        if (live is [] || Tokens.Count(draft.Text.Slice(draft.Across(live[0], live[^1]))) < LeastTokens)
        {
            return;
        }

        var first = node.Children[0];
        var bench = sweep.Bench;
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
            await sweep.OfferAsync(edit, known: true, closes: first.Runs[0]);
        }
    }

    /// <summary>A name applied to names. The search also finds towers of terms, which nobody would write.</summary>
    [GeneratedRegex(@"\Aexact( [\w.'!?₀-₉]+)+\z")]
    private static partial Regex OneLemma();
}
