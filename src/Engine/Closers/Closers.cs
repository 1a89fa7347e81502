namespace LeanPolish.Engine;

/// <summary>The plans that may finish a goal in place of a stretch of proof.</summary>
internal static class Closers
{
    public static long Budget(PolishOptions options) => options.MenuHeartbeats ?? Tuning.Plans.MenuHeartbeats;

    /// <summary>
    /// Whether a tactic may be brought in. One that the imports lack may not, nor one that the user has taken off the
    /// menu.
    /// </summary>
    public static bool Allows(Workbench bench, string tactic)
    {
        var head = Identifiers.Head(tactic);
        var chosen = bench.Options.Menu;
        var takenOff =
            chosen is not null && Tactics.Menu.Contains(head) && !chosen.Select(Identifiers.Head).Contains(head);
        return bench.MayHave(head) && !takenOff;
    }

    /// <summary>
    /// The menu, and then what can be made of the stretch's own tactics, hints and lemmas, the shortest first.
    /// </summary>
    public static async Task<IEnumerable<Closer>> ForAsync(
        IReadOnlyList<SyntaxNode> steps,
        Workbench bench,
        ExistingHints input,
        bool isThorough
    )
    {
        var menu = bench.Options.Menu ?? (isThorough ? [.. Tactics.Menu, .. Tactics.RarerMenu] : Tactics.Menu);
        if (steps[0].Runs[0].Summary.GoalsBefore > 1)
        {
            return menu.Select(tactic => new Closer($"all_goals {tactic}"));
        }

        var own = new ExistingHints(steps, bench.Text);
        var further = isThorough
            ? await ThoroughAsync(own, input, steps[0], bench)
            : Opened(own, Tuning.Plans.QuickOpeners, own.Closing.TakeLast(1));

        // This stays lazy: only trying the menu shows which tactics the file's imports lack.
        var made = Allowed(Reused(own).Concat(further), bench).OrderBy(closer => Tokens.Count(closer.Shortest));
        return menu.Select(tactic => new Closer(tactic)).Concat(made);
    }

    /// <summary>The plans whose tactic may be brought in, each with those of its finishers that may.</summary>
    public static IEnumerable<Closer> Allowed(IEnumerable<Closer> plans, Workbench bench) =>
        plans.Where(plan => Allows(bench, plan.Tactic)).Select(plan => WithAllowedFinishers(plan, bench));

    private static Closer WithAllowedFinishers(Closer closer, Workbench bench)
    {
        var allowed = closer.Finishers.Where(finisher => Allows(bench, finisher));
        return closer with { Finishers = [.. allowed] };
    }

    private static async Task<IEnumerable<Closer>> ThoroughAsync(
        ExistingHints own,
        ExistingHints input,
        SyntaxNode step,
        Workbench bench
    )
    {
        var goal = await bench.GoalAsync(step.Runs[0]);
        var predicates = await bench.Document.PredicatesAsync(step.Runs[0].Id, bench.Cancel);
        return
        [
            .. Opened(own, Tuning.Plans.ThoroughOpeners, [.. own.Closing, .. own.Endings]),
            .. Guessed(own, input, new GoalCues(goal.State), [.. predicates.Distinct()]),
            .. ChainStarts(step, bench.Text).Select(Opening),
        ];
    }

    private static IEnumerable<Closer> Reused(ExistingHints own) =>
        [
            .. own.Closing.Select(tactic => new Closer(tactic)),
            .. With(own.Terms, Tactics.WithTerms),
            .. With(own.Lemmas, Tactics.WithLemmas),
            .. Simplifying(own.Lemmas),
        ];

    /// <summary>Its first openers, each alone and the first two together.</summary>
    private static IEnumerable<Closer> Opened(ExistingHints own, int count, IEnumerable<string> ownFinishers)
    {
        var openers = own.Openers.Take(count).ToList();
        if (own.Openers is [var first, var second, ..])
        {
            openers.Add($"{first} <;> {second}");
        }

        string[] finishers = [.. Tactics.FinishersOfOwnSteps, .. ownFinishers];
        return openers.Select(opener => new Closer(opener) { Finishers = finishers });
    }

    /// <summary>Plans from the goal, and from hints that the input had and earlier edits dropped.</summary>
    private static IEnumerable<Closer> Guessed(
        ExistingHints own,
        ExistingHints input,
        GoalCues cues,
        string[] predicates
    ) =>
        [
            .. With([.. own.Terms.Union(input.Terms)], Tactics.WithAllTerms),
            .. own.Lists.SelectMany(list => With([.. list], list.Key)),
            .. Simplifying([.. own.Lemmas.Union(input.Lemmas)]),
            .. With(predicates, Tactics.Grind),
            .. Simplifying(predicates),
            .. own.Lemmas.Take(Tuning.Plans.SingleHints).SelectMany(lemma => With([lemma], Tactics.Grind)),
            .. With(cues.Instances, Tactics.WithTerms),
            .. With(cues.Means, Tactics.WithSquares),
            .. With(cues.Squares, Tactics.WithSquares),
            .. cues.Openers.Concat(["simp_all", "norm_num at *"]).Select(Opening),
        ];

    /// <summary>The chain up to each of its arms.</summary>
    private static IEnumerable<string> ChainStarts(SyntaxNode step, SourceText text)
    {
        for (var link = step; link.IsChain; link = link.Children[0])
        {
            var start = link.Children[0];
            var fitsOneLine = !start.Walk().Any(node => node.IsSequence && node.Children.Count > 1);
            if (fitsOneLine)
            {
                yield return text.Flat(start);
            }
        }
    }

    private static IEnumerable<Closer> Simplifying(IReadOnlyList<string> lemmas) =>
        With(lemmas, "simp_all").Select(closer => closer with { Finishers = Tactics.Finishers });

    private static Closer Opening(string opener) => new(opener) { Finishers = Tactics.Finishers };

    private static IEnumerable<Closer> With(IReadOnlyList<string> hints, params string[] tactics) =>
        hints is [] ? [] : tactics.Select(tactic => new Closer(tactic) { Hints = hints });
}
