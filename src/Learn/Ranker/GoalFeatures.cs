namespace LeanPolish.Learn;

/// <summary>
/// What the printed goal says about which tactics will close it. With few training states, trees cannot find these
/// relations in bare words.
/// </summary>
internal static class GoalFeatures
{
    public static Features Of(string printed)
    {
        var (state, features) = (new PrintedGoal(printed), new Features());
        AddShape(features, state);
        AddHypotheses(features, state);
        AddArithmetic(features, state);
        return features;
    }

    private static bool IsNumeral(string word) => char.IsAsciiDigit(word[0]);

    private static bool IsName(string word) => char.IsLetter(word[0]);

    private static void AddShape(Features features, PrintedGoal state)
    {
        var target = state.Target;
        var variables = target.Words.Where(state.IsVariable).Distinct().ToList();
        features.Flag($"target.op={target.Op}", true);
        features.Flag($"target.inner_op={target.Walk().FirstOrDefault(part => part.IsRelation)?.Op}", true);
        features.Tally(
            "target.word=",
            target.Words.Where(word =>
                !IsNumeral(word) && !state.IsVariable(word) && !(word.Length == 1 && char.IsAsciiLetter(word[0]))
            )
        );
        features.Tally("target.sort=", variables.Select(state.SortOf));
        features["target.words"] = target.Words.Length;
        features["target.variables"] = variables.Count;
        features["target.functions"] = variables.Count(state.IsFunction);
        features["target.constants"] = target.Words.Count(word => IsName(word) && !state.IsVariable(word));
        features["target.digits"] = target.Words.Where(IsNumeral).Select(word => word.Length).DefaultIfEmpty().Max();
        features.Flag("target.decimal", target.Words.Any(word => IsNumeral(word) && word.Contains('.')));
        features.Flag("target.only_numerals", !target.Words.Any(IsName));
        features.Flag("target.discrete", state.IsDiscrete(target));
        features.Flag("target.natural", state.IsNatural(target));
        features.Flag("target.inequality", target.Op is "<" or ">" or "≤" or "≥");
        features.Flag(
            "target.variable_divisor",
            target.Walk().Any(part => part is { Op: "/" or "%", Args: [_, var divisor] } && divisor.Words.Any(IsName))
        );
        features.Flag(
            "target.variable_exponent",
            target.Walk().Any(part => part is { Op: "^", Args: [_, var exponent] } && exponent.Words.Any(IsName))
        );
        features.Flag(
            "target.fractional_exponent",
            target.Walk().Any(part => part is { Op: "^", Args: [_, var exponent] } && exponent.Words.Contains("/"))
        );
        if (target.Args is [var left, var right] && target.Op != PrintedTerm.Application)
        {
            features.Flag($"left.op={left.Op}", true);
            features.Flag($"right.op={right.Op}", true);
            features.Flag("sides.equal", left.Text == right.Text);
            features.Flag("sides.same_op", left.Op != "" && left.Op == right.Op);
            features.Flag(
                "sides.share_operand",
                left.Op == right.Op && left.Args.Zip(right.Args).Any(pair => pair.First.Text == pair.Second.Text)
            );
            features.Flag("sides.zero", left.Text == "0" || right.Text == "0");
            features.Flag("sides.numeral", !left.Words.Any(IsName) || !right.Words.Any(IsName));
            features.Flag(
                "sides.same_variables",
                left.Words.Where(state.IsVariable).ToHashSet().SetEquals(right.Words.Where(state.IsVariable))
            );
            features.Flag(
                "sides.permuted",
                left.Words.Order(StringComparer.Ordinal).SequenceEqual(right.Words.Order(StringComparer.Ordinal))
            );
            features["sides.shorter"] = Math.Min(left.Words.Length, right.Words.Length);
        }
    }

    /// <summary>Spells <c>a &gt; b</c> and <c>b &lt; a</c> alike, and both ways of an equation.</summary>
    private static string Canonical(PrintedTerm term) =>
        term switch
        {
            { Op: ">" or "≥", Args: [var a, var b] } => $"{b.Text} {(term.Op == ">" ? "<" : "≤")} {a.Text}",
            { Op: "<" or "≤", Args: [var a, var b] } => $"{a.Text} {term.Op} {b.Text}",
            { Op: "=" or "≠", Args: [var a, var b] } => string.Join(
                $" {term.Op} ",
                new[] { a.Text, b.Text }.Order(StringComparer.Ordinal)
            ),
            { Op: "¬", Args: [{ Op: "=" } equation] } => Canonical(equation with { Op = "≠" }),
            _ => term.Text,
        };

    private static bool FollowsByLogic(PrintedTerm term, HashSet<string> known) =>
        known.Contains(Canonical(term))
        || term switch
        {
            { Op: "∧", Args: [var a, var b] } => FollowsByLogic(a, known) && FollowsByLogic(b, known),
            { Op: "∨", Args: [var a, var b] } => FollowsByLogic(a, known) || FollowsByLogic(b, known),
            { Op: "→", Args: [var a, var b] } => FollowsByLogic(b, [.. known, .. a.Parts("∧").Select(Canonical)]),
            { Op: "=" or "↔", Args: [var a, var b] } => a.Text == b.Text,
            _ => term.Text == "True",
        };

    private static void AddHypotheses(Features features, PrintedGoal state)
    {
        var (target, hypotheses) = (state.Target, state.Hypotheses);
        var parts = hypotheses.SelectMany(hypothesis => hypothesis.Parts("∧")).ToList();
        var known = parts.Concat(hypotheses).Select(Canonical).ToHashSet();
        features["context.hypotheses"] = hypotheses.Count;
        features["context.variables"] = state.VariableCount;
        features.Tally("context.op=", parts.Select(part => part.Op));
        features.Tally(
            "context.sort=",
            hypotheses
                .SelectMany(hypothesis => hypothesis.Words)
                .Distinct()
                .Select(state.SortOf)
                .Where(sort => sort != "")
        );
        features.Flag($"context.last_op={hypotheses.LastOrDefault()?.Op}", true);
        features.Flag("context.false", known.Contains("False"));
        features.Flag(
            "context.opposites",
            parts.Exists(part => known.Contains(Canonical(new("¬", [part], ["¬", .. part.Words]))))
        );
        features.Flag("assumed.exactly", hypotheses.Exists(hypothesis => hypothesis.Text == target.Text));
        features.Flag("assumed.in_part", known.Contains(Canonical(target)));
        features.Flag("assumed.by_logic", FollowsByLogic(target, known));
        features.Flag("assumed.up_to_casts", parts.Exists(part => Bare(part).SequenceEqual(Bare(target))));
        features.Flag(
            "assumed.up_to_order",
            parts.Exists(part =>
                Bare(part).Order(StringComparer.Ordinal).SequenceEqual(Bare(target).Order(StringComparer.Ordinal))
            )
        );
        features.Flag("assumed.as_instance", parts.Exists(part => part.Op == "∀" && HasInstance(part, target)));
        features.Flag(
            "assumed.a_side",
            target.IsRelation
                && parts.Exists(part =>
                    part.Op == "="
                    && part.Args.Any(side => side.Words.Any(IsName) && target.Args.Any(own => own.Text == side.Text))
                )
        );

        var words = target.Words.ToHashSet();
        float Likeness(PrintedTerm other) =>
            (float)other.Words.Distinct().Count(words.Contains) / Math.Max(1, other.Words.Union(words).Count());
        features["context.likeness"] = parts.Select(Likeness).DefaultIfEmpty().Max();
        features["context.last_likeness"] = hypotheses is [.., var last] ? Likeness(last) : 0;
    }

    private static IEnumerable<string> Bare(PrintedTerm term) =>
        term.Words.Where(word => word is not ("↑" or "(" or ")"));

    private static bool HasInstance(PrintedTerm general, PrintedTerm target) =>
        general switch
        {
            { Op: "∀" or "→" } => HasInstance(general.Args[^1], target),
            _ => Matches(general, target),
        };

    /// <summary>Any plain name may be bound, so it stands for any term.</summary>
    private static bool Matches(PrintedTerm pattern, PrintedTerm term) =>
        pattern.Text == term.Text
        || (pattern.Words is [var word] && IsName(word))
        || (
            pattern.Op != ""
            && pattern.Op == term.Op
            && pattern.Args.Count == term.Args.Count
            && pattern.Args.Zip(term.Args).All(pair => Matches(pair.First, pair.Second))
        );

    private static void AddArithmetic(Features features, PrintedGoal state)
    {
        var (linear, target) = (new LinearFacts(state), state.Target);
        var each = state.Hypotheses.ConvertAll(hypothesis => linear.Assume(hypothesis).ToList());
        var facts = each.SelectMany(some => some).ToList();
        var discrete = each.Where((_, index) => state.IsDiscrete(state.Hypotheses[index]))
            .SelectMany(some => some)
            .ToList();
        var follows = linear.Imply(facts, target);
        features["linear.facts"] = facts.Count;
        features.Answer("linear.follows", follows);
        features.Answer("linear.follows_alone", linear.Imply([], target));
        features.Flag(
            "linear.follows_from_one",
            follows == true && each.Exists(some => some.Count > 0 && linear.Imply(some, target) == true)
        );
        features.Flag(
            "linear.follows_in_integers",
            follows == true
                && state.IsDiscrete(target)
                && linear.Imply(discrete.FindAll(fact => fact.Left.Degree <= 1), target) == true
        );
        features.Flag("linear.contradictory", linear.Contradict(facts));
        features.Flag("linear.contradictory_in_integers", linear.Contradict(discrete));
        features.Flag(
            "linear.false_numerals",
            facts.Exists(fact => fact.Left.Value is not null && linear.Contradict([fact]))
        );
        if (linear.Difference(target) is { } difference)
        {
            var mentioned = facts.SelectMany(fact => fact.Left.Monomials).ToHashSet();
            features.Flag("ring.identity", difference.Value?.Numerator.IsZero == true);
            features.Flag("ring.constant", difference.Value is not null);
            features["ring.degree"] = difference.Degree;
            features["ring.monomials"] = difference.Monomials.Count();
            features["ring.unmentioned"] = difference.Monomials.Count(monomial => !mentioned.Contains(monomial));
            features.Flag("ring.plain_variables", difference.Monomials.All(state.IsVariable));
            features.Flag(
                "ring.one_sign",
                difference
                    .Monomials.Append("")
                    .Select(monomial => difference[monomial].Numerator.Sign)
                    .Where(sign => sign != 0)
                    .Distinct()
                    .Count() == 1
            );
        }
    }
}
