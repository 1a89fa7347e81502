namespace LeanPolish.Learn;

internal enum Sign
{
    Zero,
    AtMostZero,
    BelowZero,
}

/// <summary>A comparison with everything moved to its left side.</summary>
internal sealed record Constraint(Polynomial Left, Sign Sign);

/// <summary>
/// An estimate of what linear arithmetic can prove, with each monomial as an unknown of its own.
/// It feeds the ranker and proves nothing, so it gives up where the work would grow.
/// </summary>
internal sealed class LinearFacts(PrintedGoal state)
{
    private const int MostConstraints = 120;

    /// <summary>The left side less the right, for a relation between numbers.</summary>
    public Polynomial? Difference(PrintedTerm term)
    {
        if (term.Op is not ("=" or "≠" or "<" or ">" or "≤" or "≥"))
        {
            return null;
        }

        var (discrete, natural) = (state.IsDiscrete(term), state.IsNatural(term));
        return Polynomial.Of(term.Args[0], discrete, natural) - Polynomial.Of(term.Args[1], discrete, natural);
    }

    /// <summary>What a hypothesis says, as far as it is a conjunction of comparisons.</summary>
    public IEnumerable<Constraint> Assume(PrintedTerm hypothesis) =>
        hypothesis
            .Parts("∧")
            .SelectMany(part =>
                (part is { Op: "¬", Args: [var inner] } ? Cases(inner, holds: false) : Cases(part, holds: true))
                    is [var only]
                    ? [only]
                    : Array.Empty<Constraint>()
            );

    /// <summary>Whether the facts leave no room for the target to be false. Null if it is no comparison.</summary>
    public bool? Imply(IReadOnlyCollection<Constraint> facts, PrintedTerm target) =>
        target switch
        {
            { Text: "False" } => Contradict(facts),
            { Op: "∧", Args: [var a, var b] } => Imply(facts, a) & Imply(facts, b),
            { Op: "∨", Args: [var a, var b] } => Imply(
                [.. facts, .. Cases(a, holds: false) is [var only] ? [only] : Array.Empty<Constraint>()],
                b
            ) | Imply(facts, a),
            { Op: "→", Args: [var a, var b] } => Imply([.. facts, .. Assume(a)], b),
            { Op: "¬", Args: [var inner] } => Contradict([.. facts, .. Assume(inner)]),
            _ => Cases(target, holds: false) is [_, ..] cases
                ? cases.All(denial => Contradict([.. facts, denial]))
                : null,
        };

    /// <summary>Fourier–Motzkin elimination, after solving the equations.</summary>
    public bool Contradict(IEnumerable<Constraint> facts)
    {
        var rest = facts.ToList();
        rest.AddRange([
            .. rest.SelectMany(fact => fact.Left.Monomials)
                .Distinct()
                .Where(name => state.SortOf(name) == "ℕ")
                .Select(name => new Constraint(Polynomial.Atom(name) * -1, Sign.AtMostZero)),
        ]);
        while (!rest.Exists(IsFalse))
        {
            rest.RemoveAll(fact => fact.Left.Value is not null);
            if (rest is [] || rest.Count > MostConstraints)
            {
                return false;
            }

            rest = rest.Find(fact => fact.Sign == Sign.Zero) is { } equation
                ? Substitute(rest, equation.Left)
                : Eliminate(rest);
        }

        return true;
    }

    private static bool IsFalse(Constraint fact) =>
        fact.Left.Value?.Numerator.Sign is { } sign
        && fact.Sign switch
        {
            Sign.Zero => sign != 0,
            Sign.AtMostZero => sign > 0,
            _ => sign >= 0,
        };

    private static List<Constraint> Substitute(List<Constraint> facts, Polynomial zero)
    {
        var unknown = zero.Monomials.First();
        return facts.ConvertAll(fact =>
            fact.Left[unknown].Numerator.IsZero
                ? fact
                : fact with
                {
                    Left = fact.Left - (zero * (fact.Left[unknown] / zero[unknown])),
                }
        );
    }

    private static List<Constraint> Eliminate(List<Constraint> facts)
    {
        int Count(string name, int sign) => facts.Count(fact => fact.Left[name].Numerator.Sign == sign);
        var unknown = facts
            .SelectMany(fact => fact.Left.Monomials)
            .Distinct()
            .MinBy(name => Count(name, 1) * Count(name, -1))!;
        var bySign = facts.ToLookup(fact => fact.Left[unknown].Numerator.Sign);
        var combined =
            from upper in bySign[1]
            from lower in bySign[-1]
            select new Constraint(
                upper.Left - (lower.Left * (upper.Left[unknown] / lower.Left[unknown])),
                upper.Sign == Sign.BelowZero ? upper.Sign : lower.Sign
            );
        return
        [
            .. bySign[0]
                .Concat(combined)
                .DistinctBy(fact => (fact.Left.ToString(), fact.Sign))
                .Take(MostConstraints + 1),
        ];
    }

    /// <summary>The ways in which a comparison can hold, or fail to.</summary>
    private Constraint[] Cases(PrintedTerm term, bool holds)
    {
        if (Difference(term) is not { } difference)
        {
            return [];
        }

        Constraint Below(Polynomial left) =>
            state.IsDiscrete(term) ? new(left + Polynomial.Constant(1), Sign.AtMostZero) : new(left, Sign.BelowZero);
        return (term.Op, holds) switch
        {
            ("=", true) or ("≠", false) => [new(difference, Sign.Zero)],
            ("=", false) or ("≠", true) => [Below(difference), Below(difference * -1)],
            ("<", true) or ("≥", false) => [Below(difference)],
            (">", true) or ("≤", false) => [Below(difference * -1)],
            ("≤", true) or (">", false) => [new(difference, Sign.AtMostZero)],
            _ => [new(difference * -1, Sign.AtMostZero)],
        };
    }
}
