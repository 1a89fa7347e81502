using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Proves a fact in the middle of a chain by one tactic, so that the facts which only led up to it go.</summary>
/// <param name="afterChildren">
/// Before a fact's own proof is searched, only rewriting is tried. The strong tactics wait until one step proves the
/// fact, since what cannot prove it with all the other facts at hand will not without them.
/// </param>
internal sealed class CloseStretch(bool afterChildren) : IRewriteFamily
{
    private const int LongestStretch = 63;
    private const int UsualStretch = 4;
    private const int MostCited = 6;

    // It stands for `simp` with the hypotheses that the stretch relied on.
    private const string Citing = "simp only";

    private static readonly string[] Strong = ["omega", "grind", "linarith", "nlinarith"];

    public string Name => "close_stretch";

    public bool AfterChildren => afterChildren;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var fact = Fact.Of(node);
        if (fact is not { Type: not null, Step.Parent.IsBlock: true } || !sweep.Draft.IsLive(fact.Type))
        {
            return;
        }

        var isOneStep = fact.Tactics is null || sweep.Draft.Live(fact.Tactics).Count <= 1;
        var isEquation = fact.Type.Name == "«term_=_»";
        var leading = (afterChildren ? isOneStep : isEquation) ? LeadingUpTo(fact, sweep) : [];
        if (!afterChildren)
        {
            // Two stretches together are past the length at which each stopped, where Lean can hang without heartbeats.
            leading = IsStretch(fact, sweep) ? [] : [.. leading.TakeWhile(other => !IsStretch(other, sweep))];
        }

        if (leading is [] || !sweep.Reliance.Needs(node, leading[0].Local))
        {
            return;
        }

        var plans = afterChildren ? Strong : [Citing];
        foreach (var plan in plans.Where(plan => Closers.Allows(sweep.Bench, plan)))
        {
            var made = await OfferLongestAsync(fact, leading, plan, sweep);
            if (made)
            {
                return;
            }
        }
    }

    /// <summary>Whether one step of rewriting proves the fact, as after this family's edit.</summary>
    public static bool IsStretch(Fact fact, Sweep sweep) =>
        sweep.Draft.TextOf(fact.Value).StartsWith("by simp", StringComparison.Ordinal)
        && fact.Tactics is { Children.Count: 1 };

    /// <summary>The facts right before this one that nothing after it needs, the nearest first.</summary>
    private static List<Fact> LeadingUpTo(Fact fact, Sweep sweep)
    {
        var earlier = fact.Step.Parent!.Children.TakeWhile(step => step != fact.Step).Reverse();
        var facts = earlier.Take(LongestStretch).Select(Fact.Of).TakeWhile(other => other is not null).OfType<Fact>();
        return [.. facts.TakeWhile(other => !sweep.Reliance.IsNeededAfter(fact.Step, other.Local))];
    }

    private static async Task<bool> OfferLongestAsync(Fact fact, List<Fact> leading, string plan, Sweep sweep)
    {
        var spending = sweep.Spending;
        var kind = $"{plan} over facts";
        var stake = Tokens.Count(
            sweep.Draft.Text.Slice(sweep.Draft.UpTo(leading.Take(UsualStretch).Last().Step, fact.Step))
        );
        if (!spending.Affords(stake, spending.Odds.CostOfWin(plan, fact.Run.Summary.Hypotheses, kind)))
        {
            return false;
        }

        (Edit[] Parts, TryOutcome Outcome)? longest = null;
        await Halving.FarthestAsync(leading.Count, HoldsAsync);
        spending.Count(kind, won: longest is not null, timedOut: false);
        if (longest is not var (edits, outcome) || !sweep.IsWorthTrying(sweep.Draft.Combine(edits)))
        {
            return false;
        }

        spending.NoteReplaced(sweep.SavedBy(edits), outcome.Heartbeats);
        await sweep.MakeAsync(edits, outcome);
        return true;

        async Task<bool> HoldsAsync(int count)
        {
            var parts = await EditsAsync(fact, leading[..count], plan, sweep);
            if (parts is [])
            {
                return false;
            }

            // Rewriting can cost twice as much with each step, and one stretch must not use up what all may slow down.
            var saved = sweep.SavedBy(parts);
            var most = plan == Citing ? (long)spending.CostOfRunning(saved) : long.MaxValue;
            var limit = spending.LimitFor(saved, Math.Min(most, Closers.Budget(sweep.Bench.Options)));
            var tried = await sweep.CheckOf(parts).RunAsync(limit);
            longest = tried.Succeeded ? (parts, tried) : longest;
            return tried.Succeeded;
        }
    }

    /// <summary>None if the plan cannot be written.</summary>
    private static async Task<Edit[]> EditsAsync(Fact fact, List<Fact> dropped, string plan, Sweep sweep)
    {
        var draft = sweep.Draft;
        var tactic = plan == Citing ? await CitingAsync(fact, dropped, sweep) : plan;
        var removal = new Edit(draft.UpTo(dropped[^1].Step, fact.Step), "");
        var proof = new Edit(draft.Now(fact.Value), $"by {tactic}");
        return tactic is null ? [] : [.. Remarks.Above(dropped[^1].Step, draft), removal, proof];
    }

    private static async Task<string?> CitingAsync(Fact fact, List<Fact> dropped, Sweep sweep)
    {
        var bench = sweep.Bench;
        var used = dropped.Append(fact).SelectMany(one => sweep.Reliance.UsesOf(one.Step)).ToHashSet();
        var binders = await bench.Document.BindersAsync(dropped[^1].Run.Id, used.Order(), bench.Cancel);
        var cited = binders.Where(binder => binder.IsProof && binder.Name != "" && used.Contains(binder.Id)).ToList();

        // `simp` can only rewrite with them. The latest go first, or a rule would unfold what they have worked out.
        var areEquations = cited.TrueForAll(binder => binder.Type.Contains(" = ", StringComparison.Ordinal));
        return cited.Count is > 0 and <= MostCited && areEquations
            ? HintList.Attach("simp only", [.. cited.Select(binder => binder.Name).Reverse()])
            : null;
    }
}
