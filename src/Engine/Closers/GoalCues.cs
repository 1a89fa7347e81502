using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// What the look of a proof state suggests. These are guesses from its printed form; Lean has the say.
/// </summary>
internal sealed partial class GoalCues(string state)
{
    private static readonly string[] SmallNumbers = ["0", "1", "2", "(-1)"];

    private readonly string target = state[(state.LastIndexOf('⊢') + 1)..].Trim();

    private readonly List<(string Name, string Type)> locals =
    [
        .. from line in Local().Matches(state)
        from name in line.Groups["names"].Value.Split(' ')
        where !name.Contains('✝')
        select (name, Identifiers.Flatten(line.Groups["type"].Value)),
    ];

    /// <summary>Steps that take the target apart, or split on a hypothesis or a whole number.</summary>
    public IEnumerable<string> Openers => [.. TargetOpeners(), .. Splits(), .. Inductions()];

    /// <summary>The universal hypotheses at small numbers.</summary>
    public IReadOnlyList<string> Instances =>
        [
            .. from value in SmallNumbers
            from local in locals
            where local.Type.StartsWith('∀')
            select $"{local.Name} {value}",
        ];

    /// <summary>The squares that most often settle an inequality.</summary>
    public IReadOnlyList<string> Squares =>
        [.. from pair in Pairs() from sign in "-+" select $"sq_nonneg ({pair.First} {sign} {pair.Second})"];

    /// <summary>The squares of differences, in fewer tokens.</summary>
    public IReadOnlyList<string> Means => [.. Pairs().Select(pair => $"two_mul_le_add_sq {pair.First} {pair.Second}")];

    private IEnumerable<string> TargetOpeners() =>
        [
            .. When(Mentions(target, "∧↔") || target.StartsWith("Is", StringComparison.Ordinal), "constructor"),
            .. When(target.Count(symbol => symbol == '∧') > 1, "and_intros"),
            .. When(Mentions(target, "∀→"), "intros"),
            .. When(Mentions(target, "¬≠"), "intro"),
            .. When(Mentions(state, "/⁻"), "field_simp at *"),
        ];

    private IEnumerable<string> Splits()
    {
        var hypotheses = locals.Where(local => Mentions(local.Type, "∨∃∣") && !local.Type.StartsWith('∀'));
        var onHypotheses = hypotheses.TakeLast(Tuning.Plans.MostVariables).Select(local => $"cases {local.Name}");
        var onNumbers = Variables("ℕ", "ℤ", "Nat", "Int").Select(name => $"interval_cases {name}");
        return onHypotheses.Concat(onNumbers);
    }

    private IEnumerable<string> Inductions()
    {
        var naturals = Variables("ℕ", "Nat");
        var inTarget = naturals.Where(name => Identifiers.Occurs(target, name));
        var lowerBounds =
            from local in locals
            from name in naturals
            where Regex.IsMatch(local.Type, $@"\A\d+ [<≤] {Regex.Escape(name)}\z")
            select local.Name;
        return inTarget.Concat(lowerBounds).Select(name => $"induction {name}");
    }

    /// <summary>Each two variables of an inequality with powers.</summary>
    private IEnumerable<(string First, string Second)> Pairs()
    {
        if (!state.Contains('^') || !Mentions(target, "<≤>≥"))
        {
            return [];
        }

        var names = Variables("ℝ", "ℚ", "ℤ");
        return names.SelectMany((first, index) => names.Skip(index + 1).Select(second => (first, second)));
    }

    private static bool Mentions(string text, string symbols) => text.AsSpan().ContainsAny(symbols);

    private static string[] When(bool condition, string tactic) => condition ? [tactic] : [];

    [GeneratedRegex(@"^(?<names>[^\s⊢:][^:\n]*?) :(?<type>.*(\n .*)*)", RegexOptions.Multiline)]
    private static partial Regex Local();

    private List<string> Variables(params string[] types) =>
        [
            .. locals
                .Where(local => types.Contains(local.Type))
                .Select(local => local.Name)
                .TakeLast(Tuning.Plans.MostVariables),
        ];
}
