namespace LeanPolish.Engine;

/// <summary>Proves a fact by one tactic, so that the facts which only led up to it go.</summary>
/// <param name="afterChildren">
/// Before a fact's own proof is searched, only rewriting is tried. The strong tactics wait until one step proves the
/// fact, since what cannot prove it with all the other facts at hand will not without them.
/// </param>
internal sealed class CloseStretch(bool afterChildren) : SweepFamily("close_stretch", SkipFlag.Phase1)
{
    // It stands for `simp` with the hypotheses that the stretch relied on.
    private const string Citing = "simp only";

    public override bool BeforeChildren => !afterChildren;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var fact = Fact.Of(node);
        if (fact is not { Type: not null, Step.Parent.IsBlock: true } || !context.Draft.IsLive(fact.Type))
        {
            return;
        }

        var isOneStep = fact.Tactics is null || context.Draft.Live(fact.Tactics).Count <= 1;
        var isEquation = fact.Type.Name == "«term_=_»";
        var leading = (afterChildren ? isOneStep : isEquation) ? LeadingUpTo(fact, context) : [];
        if (!afterChildren)
        {
            // Two stretches together are past the length at which each stopped, where Lean can hang without heartbeats.
            leading = IsStretch(fact, context) ? [] : [.. leading.TakeWhile(other => !IsStretch(other, context))];
        }

        if (leading is [] || !context.Dependencies.Needs(node, leading[0].Local))
        {
            return;
        }

        var plans = afterChildren ? Tactics.OverFacts : [Citing];
        var allowed = plans.Where(plan => Closers.Allows(context.Bench, plan));
        await allowed.AnyAsync(plan => OfferLongestAsync(fact, leading, plan, context));
    }

    /// <summary>Whether one step of rewriting proves the fact, as after this family's edit.</summary>
    public static bool IsStretch(Fact fact, SweepContext context) =>
        context.Draft.TextOf(fact.Value).StartsWith("by simp", StringComparison.Ordinal)
        && fact.Tactics is { Children.Count: 1 };

    /// <summary>The facts right before this one that nothing after it needs, the nearest first.</summary>
    private static List<Fact> LeadingUpTo(Fact fact, SweepContext context)
    {
        var earlier = fact.Step.Parent!.Children.TakeWhile(step => step != fact.Step).Reverse();
        var facts = earlier
            .Take(Tuning.Edits.LongestStretch)
            .Select(Fact.Of)
            .TakeWhile(other => other is not null)
            .OfType<Fact>();
        return [.. facts.TakeWhile(other => !context.Dependencies.IsNeededAfter(fact.Step, other.Local))];
    }

    private static async Task<bool> OfferLongestAsync(Fact fact, List<Fact> leading, string plan, SweepContext context)
    {
        var estimate = Tactics.EstimateOf(plan, fact.Run.Summary.Hypotheses) with { Kind = $"{plan} over facts" };
        var likelySaved = Tokens.Count(
            context.Draft.Text.Slice(context.Draft.UpTo(leading.Take(Tuning.Edits.UsualStretch).Last().Step, fact.Step))
        );
        if (!context.Price.Allows(estimate, likelySaved))
        {
            return false;
        }

        (Edit[] Parts, TryOutcome Outcome)? longest = null;
        await Bisection.UpToAsync(leading.Count, HoldsAsync);
        context.Price.Count(estimate, succeeded: longest is not null, timedOut: false);
        if (longest is not var (edits, outcome) || !context.IsWorthTrying(context.Draft.Text.Combine(edits)))
        {
            return false;
        }

        return await context.MakeAsync(edits, outcome);

        async Task<bool> HoldsAsync(int count)
        {
            var parts = await EditsAsync(fact, leading[..count], plan, context);
            if (parts is [])
            {
                return false;
            }

            // Rewriting can cost twice as much with each step, and one stretch must not use up what all may slow down.
            var check = context.CheckOf(parts);
            var asBefore = Tuning.Rates.LeastCost + (long)Price.Rounded(context.ProofCost.Of(check.Touched));
            var most = Math.Min(plan == Citing ? asBefore : long.MaxValue, Closers.Budget(context.Bench.Options));
            var tried = await check.RunAsync(context.LimitFor(check.Run, context.SavedBy(parts), most));
            longest = tried.Succeeded ? (parts, tried) : longest;
            return tried.Succeeded;
        }
    }

    /// <summary>None if the plan cannot be written.</summary>
    private static async Task<Edit[]> EditsAsync(Fact fact, List<Fact> dropped, string plan, SweepContext context)
    {
        var draft = context.Draft;
        var tactic = plan == Citing ? await CitingAsync(fact, dropped, context) : plan;
        var removal = new Edit(draft.UpTo(dropped[^1].Step, fact.Step), "");
        var proof = new Edit(draft.Now(fact.Value), $"by {tactic}");
        return tactic is null ? [] : [.. StepComments.Above(dropped[^1].Step, draft), removal, proof];
    }

    private static async Task<string?> CitingAsync(Fact fact, List<Fact> dropped, SweepContext context)
    {
        var bench = context.Bench;
        var used = dropped.Append(fact).SelectMany(one => context.Dependencies.UsesOf(one.Step)).ToHashSet();
        var binders = await bench.Document.BindersAsync(dropped[^1].Run.Id, used.Order(), bench.Cancel);
        var cited = binders.Where(binder => binder.IsProof && binder.Name != "" && used.Contains(binder.Id)).ToList();

        // `simp` can only rewrite with them. The latest go first, or a rule would unfold what they have worked out.
        var areEquations = cited.TrueForAll(binder => binder.Type.Contains(" = ", StringComparison.Ordinal));
        return cited.Count is > 0 and <= Tuning.Edits.MostCited && areEquations
            ? HintList.Attach("simp only", [.. cited.Select(binder => binder.Name).Reverse()])
            : null;
    }
}
