using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>What the look of a proof state suggests. These are guesses from its printed form; Lean has the say.</summary>
internal sealed partial class GoalCues(string state)
{
    private const int MostVariables = 3;

    private readonly string target = state[(state.LastIndexOf('⊢') + 1)..].Trim();

    private readonly List<(string Name, string Type)> locals =
    [
        .. from line in Local().Matches(state)
        from name in line.Groups["names"].Value.Split(' ')
        where !name.Contains('✝')
        select (name, Identifiers.Flatten(line.Groups["type"].Value)),
    ];

    /// <summary>Steps that take the target apart, or split on a hypothesis or a whole number.</summary>
    public IEnumerable<string> Openers =>
        [
            .. When(Mentions(target, "∧↔") || target.StartsWith("Is", StringComparison.Ordinal), "constructor"),
            .. When(target.Count(symbol => symbol == '∧') > 1, "and_intros"),
            .. When(Mentions(target, "∀→"), "intros"),
            .. When(Mentions(target, "¬≠"), "intro"),
            .. When(Mentions(state, "/⁻"), "field_simp at *"),
            .. locals
                .Where(local => Mentions(local.Type, "∨∃∣") && !local.Type.StartsWith('∀'))
                .TakeLast(MostVariables)
                .Select(local => $"cases {local.Name}"),
            .. Variables("ℕ", "ℤ", "Nat", "Int").Select(name => $"interval_cases {name}"),
            .. Variables("ℕ", "Nat")
                .Where(name => Identifiers.Occurs(target, name))
                .Select(name => $"induction {name}"),
            .. from local in locals
            from name in Variables("ℕ", "Nat")
            where Regex.IsMatch(local.Type, $@"\A\d+ [<≤] {Regex.Escape(name)}\z")
            select $"induction {local.Name}",
        ];

    /// <summary>The universal hypotheses at small numbers.</summary>
    public IReadOnlyList<string> Instances =>
        [
            .. from value in (string[])["0", "1", "2", "(-1)"]
            from local in locals
            where local.Type.StartsWith('∀')
            select $"{local.Name} {value}",
        ];

    /// <summary>The squares that most often settle an inequality.</summary>
    public IReadOnlyList<string> Squares =>
        [.. from pair in Pairs from sign in "-+" select $"sq_nonneg ({pair.First} {sign} {pair.Second})"];

    /// <summary>The squares of differences, in fewer tokens.</summary>
    public IReadOnlyList<string> Means =>
        [.. from pair in Pairs select $"two_mul_le_add_sq {pair.First} {pair.Second}"];

    private IEnumerable<(string First, string Second)> Pairs =>
        Variables("ℝ", "ℚ", "ℤ") is var names && state.Contains('^') && Mentions(target, "<≤>≥")
            ? from first in names.Index()
            from second in names.Skip(first.Index + 1)
            select (first.Item, second)
            : [];

    private static bool Mentions(string text, string symbols) => text.AsSpan().ContainsAny(symbols);

    private static string[] When(bool condition, string tactic) => condition ? [tactic] : [];

    [GeneratedRegex(@"^(?<names>[^\s⊢:][^:\n]*?) :(?<type>.*(\n .*)*)", RegexOptions.Multiline)]
    private static partial Regex Local();

    private List<string> Variables(params string[] types) =>
        [.. locals.Where(local => types.Contains(local.Type)).Select(local => local.Name).TakeLast(MostVariables)];
}
