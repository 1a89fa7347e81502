using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>A <c>cases</c> or <c>induction</c> with named cases, and the ways to write them in a row.</summary>
/// <param name="step">The whole step.</param>
/// <param name="list">Its cases, each with steps.</param>
/// <param name="draft">The text under edit.</param>
internal sealed partial class CaseSplit(SyntaxNode step, SyntaxNode list, Draft draft)
{
    // Lean runs named cases in the order in which they are written, so nothing shows that of the goals.
    private static readonly HashSet<string> UsualOrders =
    [
        "none some",
        "zero succ",
        "nil cons",
        "false true",
        "error ok",
        "inl inr",
    ];

    private readonly string header = draft.Text.Slice(draft.UpTo(step, list)).TrimEnd();
    private readonly List<Case> cases = [.. list.Children.Select(one => CaseOf(one, draft))];

    /// <summary>Whether the cases come in the order of the goals, and none would reach into the next one's.</summary>
    public bool IsRegular =>
        UsualOrders.Contains(string.Join(' ', cases.Select(one => one.Constructor))) && Focus.IsNeedless(step, draft);

    /// <summary>Without the names, if no case has a use for them.</summary>
    public Edit[] Nameless()
    {
        var usesNames = cases.Exists(one => Mentions(one, "rename_i") || Renaming(one) is not []);
        return usesNames ? [] : [Written(header, cases)];
    }

    /// <summary>As patterns of <c>rcases</c>, which take in an <c>obtain</c> that starts a case.</summary>
    public Edit[] AsPatterns()
    {
        var isPlain = cases.TrueForAll(one => one.Names.All(Identifiers.IsAtomic)) && OneTarget().IsMatch(header);
        var opened = cases.ConvertAll(Opened);
        var patterns = string.Join(" | ", opened.Select(PatternOf));
        return isPlain ? [Written($"r{header} with {patterns}", opened)] : [];
    }

    /// <summary>With the names given back by <c>rename_i</c>, if each case names all that it binds.</summary>
    public Edit[] Renamed()
    {
        var hypotheses = Identifiers.Head(header) == "induction" ? 1 : 0;
        int Bound(Case one) =>
            one.Constructor switch
            {
                "succ" => 1 + hypotheses,
                "cons" => 2 + hypotheses,
                "some" or "error" or "ok" or "inl" or "inr" => 1,
                _ => 0,
            };

        var namesAll = cases.TrueForAll(one => one.Names.Count == Bound(one) && one.Names.All(Identifiers.IsAtomic));
        return namesAll && !header.Contains(" using ", StringComparison.Ordinal)
            ? [Written(header, cases, Renaming)]
            : [];
    }

    /// <summary>With the names after a primed tactic, which Mathlib has.</summary>
    public Edit Primed()
    {
        var primed = header.Insert(Identifiers.Head(header).Length, "'");
        return Written($"{primed} with {string.Join(' ', cases.SelectMany(one => one.Names))}", cases);
    }

    private static Case CaseOf(SyntaxNode one, Draft draft)
    {
        var words = draft.FlatTextOf(one.Children[0]).Split(' ').Skip(1).ToList();
        var standsAlone = one.Children.Count(part => part.Name == "inductionAltLHS") == 1;
        return new(standsAlone ? words.FirstOrDefault("") : "", [.. words.Skip(1)], draft.Live(one.Body!));
    }

    private static string PatternOf(Case one) =>
        one.Names switch
        {
            [] => "_",
            [var only] => only,
            _ => $"⟨{string.Join(", ", one.Names)}⟩",
        };

    private Case Opened(Case one)
    {
        var obtain = Obtain().Match(draft.FlatTextOf(one.Steps[0]));
        var takesApart = one is { Names: [var name], Steps.Count: > 1 } && obtain.Groups["name"].Value == name;
        return takesApart ? one with { Names = [obtain.Groups["pattern"].Value], Steps = one.Steps[1..] } : one;
    }

    private bool Mentions(Case one, string name) => Identifiers.Occurs(draft.TextOf(one.Steps[0].Parent!), name);

    /// <summary>The step that names a case's variables, from the first that it uses.</summary>
    private string[] Renaming(Case one)
    {
        var needed = one.Names.SkipWhile(name => !Mentions(one, "rename_i") && (name == "_" || !Mentions(one, name)));
        return needed.Any() ? [$"rename_i {string.Join(' ', needed)}"] : [];
    }

    private Edit Written(string opening, List<Case> proofs, Func<Case, string[]>? lead = null)
    {
        var whole = draft.Now(step);
        var lines = proofs.SelectMany(one =>
            (lead?.Invoke(one) ?? []).Append(draft.Hoist(one.Steps, whole).Replacement)
        );
        return new(whole, string.Join(draft.LineBreakAt(whole.Start), lines.Prepend(opening)));
    }

    [GeneratedRegex(@"\Acases (?!.* (using|generalizing) )([^,()]|\(.*\))+\z")]
    private static partial Regex OneTarget();

    [GeneratedRegex(@"\Aobtain (?<pattern>⟨[^|:]*⟩) := (?<name>\S+)\z")]
    private static partial Regex Obtain();

    private sealed record Case(string Constructor, List<string> Names, List<SyntaxNode> Steps);
}
