using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The tactics that may finish a goal in place of a stretch of proof.</summary>
internal static partial class Closers
{
    private const int DefaultHeartbeats = 3000;
    private const int MostBorrowed = 4;
    private const int MostOpeners = 3;

    /// <summary>Cheap and likely ones first. Among equally short proofs the first found wins, which keeps checking cheap too.</summary>
    public static IReadOnlyList<string> Menu { get; } =
        ["assumption", "rfl", "omega", "linarith", "grind", "simp_all", "norm_num", "positivity", "decide", "nlinarith", "aesop", "bound", "norm_num [*]"];

    private static readonly string[] Finishers = ["grind", "simp_all", "omega", "linarith", "norm_num"];

    private static readonly HashSet<string> Openers =
        ["intro", "interval_cases", "constructor", "rcases", "obtain", "cases", "cases'", "induction", "induction'", "field_simp", "subst", "use", "refine", "refine'", "apply", "rw", "norm_num", "simp", "ext"];

    private static readonly HashSet<string> HintTakers = ["nlinarith", "linarith", "norm_num", "simp_all", "simp"];

    public static long Budget(PolishOptions options) => options.MenuHeartbeats ?? DefaultHeartbeats;

    /// <summary>What the stretch itself uses: its closing tactics, its facts' proofs as hints, and its own steps followed by a finisher.</summary>
    public static IEnumerable<string> BorrowedFrom(IReadOnlyList<SyntaxNode> steps, SourceText text)
    {
        var tactics = steps.SelectMany(step => step.Walk()).Where(node => (node.IsStep || node.Parent is { IsChain: true }) && !node.IsChain && node.Runs.Count > 0
            && !node.Walk().Any(inner => inner.IsSequence && inner != node)).ToList();
        var locals = steps.SelectMany(step => step.Walk()).Select(Fact.Of).OfType<Fact>().Select(fact => fact.Local.Name).ToHashSet();
        string Flat(SyntaxNode node) => Identifiers.Flatten(text.Slice(node.Span));
        bool InScope(string tactic) => !locals.Any(name => Identifiers.Occurs(tactic, name));
        var closing = tactics.Where(node => node.Runs.Any(run => run.Summary.GoalsAfter < run.Summary.GoalsBefore)).Select(Flat)
            .Where(tactic => InScope(tactic) && HintTakers.Contains(Identifiers.Head(tactic)) && Tokens.Count(tactic) > 1).Distinct().TakeLast(MostBorrowed);
        var hints = steps.SelectMany(step => step.Walk()).Select(Fact.Of).OfType<Fact>().Where(fact => !fact.Value.IsBy && !fact.HasBinders).Select(fact => Flat(fact.Value))
            .Where(term => InScope(term) && !Identifiers.IsAtomic(term)).Distinct().Take(MostBorrowed).ToList();
        var splits = steps.SelectMany(step => step.Walk()).Where(node => node.IsStep && node.Runs.Count > 0).Select(node => CaseSplit().Match(text.Slice(node.Span)))
            .Where(match => match.Success).Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        var openers = splits.Concat(tactics.Select(Flat).Where(tactic => !CaseSplit().IsMatch(tactic))).Where(tactic => InScope(tactic) && Openers.Contains(Identifiers.Head(tactic))).Distinct().Take(MostOpeners);
        return closing
            .Concat(hints is [] ? [] : [$"nlinarith [{string.Join(", ", hints)}]"])
            .Concat(openers.SelectMany(opener => Finishers.Select(finisher => $"{opener} <;> {finisher}")))
            .Except(Menu).OrderBy(tactic => Tokens.Count(tactic));
    }

    /// <summary>A split that names its cases. A finisher needs no names.</summary>
    [GeneratedRegex(@"\A(cases|induction)'? (.+?) with\b")]
    private static partial Regex CaseSplit();
}
