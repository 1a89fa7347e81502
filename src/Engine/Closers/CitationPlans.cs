using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Plans that hand what a stretch cites to one tactic, less what that tactic knows anyway.</summary>
/// <param name="steps">The steps from the stretch's first to the end of its block.</param>
/// <param name="move">The stretch's last step, which changes the goal.</param>
/// <param name="context">Where the sweep is.</param>
internal sealed partial class CitationPlans(IReadOnlyList<SyntaxNode> steps, SyntaxNode move, SweepContext context)
{
    public const string Simplifying = "simp with its lemmas";
    public const string Grinding = "grind with its lemmas";
    public const string Applying = "apply its lemma";
    public const string Inducting = "induction and grind";

    private readonly HintRoles roles = new(context.Bench, steps[0].Runs[0]);

    /// <param name="isAffordable">Whether a kind of plan is worth working out.</param>
    public async Task<IEnumerable<Closer>> MakeAsync(Func<Closer, bool> isAffordable)
    {
        var tactic = context.Draft.FlatTextOf(move);
        string[] citing = Recurses() ? [Simplifying, Grinding, Inducting] : [Simplifying, Grinding];
        var mayCite = citing.Any(label => isAffordable(new("_") { Label = label }));
        var plans = Applications(tactic).Concat(mayCite ? await CitingAsync(tactic) : []);
        return Closers.Allowed(plans, context.Bench);
    }

    private async Task<Closer[]> CitingAsync(string tactic)
    {
        var own = new ExistingHints(steps, context.Bench.Text);
        var forSimp = await roles.WithoutAsync(own.Lemmas, Role.SimpLemma, Role.Unknown);
        var cited = await roles.WithAsync([.. own.Lemmas.Union(own.Heads)], Role.Lemma, Role.Definition);
        var forGrind = cited.FindAll(name => !Logical().IsMatch(name));
        var unfolded = await roles.WithAsync(forGrind, Role.Definition);

        Closer[] grinding = forGrind is [] ? [] : [new(Tactics.Grind) { Hints = forGrind, Label = Grinding }];
        return [Simplification(tactic, forSimp), .. grinding, .. Inductions(own, unfolded, forGrind)];
    }

    /// <summary>The plan without the names that its tactic refuses or has no need of; null if none is left.</summary>
    public async Task<Closer?> SiftAsync(Closer plan)
    {
        Role[] needless = Tactics.With(Trait.KnowsContext).Contains(plan.Tactic)
            ? [Role.Hypothesis, Role.SimpLemma, Role.Unknown]
            : [];
        var hints = needless is [] ? plan.Hints : await roles.WithoutAsync(plan.Hints, needless);
        var isOnMenu = hints is [] && plan is { Hints: not [], Finishers: [] };
        return isOnMenu ? null : plan with { Hints = hints };
    }

    /// <summary><c>simp</c> on the hypotheses that the step works on, or else on the goal.</summary>
    private static Closer Simplification(string tactic, List<string> lemmas)
    {
        var location = Location().Match(tactic);
        var plan = new Closer("simp") { Hints = lemmas, Label = Simplifying };
        return location.Success ? plan with { Ending = location.Value } : plan with { Finishers = ["omega"] };
    }

    /// <summary>The lemma that the step calls, with its arguments left to be found.</summary>
    private static Closer[] Applications(string tactic)
    {
        var call = Call().Match(tactic);
        return call.Success
            ? [new($"apply {call.Groups["lemma"]}") { Finishers = ["assumption", "omega"], Label = Applying }]
            : [];
    }

    /// <summary>Whether the step is an induction, or starts the proof of a theorem that calls itself.</summary>
    private bool Recurses() =>
        move.Name == "induction" || (StartsProof() && move.Command.Walk().Any(node => node.Name == "terminationBy"));

    private bool StartsProof() => move.Parent!.Children[0] == steps[0] && !move.Ancestors().Any(outer => outer.IsStep);

    /// <summary>The induction that follows a function of the theorem's statement, and the step's own.</summary>
    private IEnumerable<Closer> Inductions(ExistingHints own, List<string> unfolded, List<string> lemmas)
    {
        if (!Recurses() || !Closers.Allows(context.Bench, Tactics.Grind))
        {
            yield break;
        }

        var statement = context.Bench.Text.Slice(move.Command.Span with { End = steps[0].Span.Start });
        var function = unfolded.Find(name => StartsProof() && statement.Contains($"{name} ", StringComparison.Ordinal));
        if (function is not null)
        {
            yield return new($"fun_induction {function} <;> grind")
            {
                Hints = [.. lemmas.Except([function])],
                Label = Inducting,
            };
        }

        var written = own.Openers.FirstOrDefault(opener => Identifiers.Head(opener) == "induction");
        if (move.Name == "induction" && written is not null)
        {
            yield return new($"{written} <;> grind") { Hints = lemmas, Label = Inducting };
        }
    }

    /// <summary>Rules of logic, which <c>grind</c> has built in and refuses as hints.</summary>
    [GeneratedRegex(
        @"\A(d?if_(pos|neg)|absurd|rfl|congr\w*|funext|(Eq|Ne|Or|And|Iff|False|Exists)\..*|.*\.(inj|le_refl))\z"
    )]
    private static partial Regex Logical();

    [GeneratedRegex(@"(?<=\]|\Aunfold [^;]+) at [^;\[\]()]+\z")]
    private static partial Regex Location();

    [GeneratedRegex(@"\Aexact (?<lemma>[\w.'!?₀-₉]+) ")]
    private static partial Regex Call();
}
