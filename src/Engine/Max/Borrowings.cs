using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The parts of a stretch of proof that still make sense where it starts, for a shorter proof to use.</summary>
internal sealed partial class Borrowings
{
    private const int MostHints = 4;
    private const int MostLemmas = 8;
    private const int MostOpeners = 3;

    private static readonly HashSet<string> OpeningWords =
        ["intro", "interval_cases", "constructor", "rcases", "obtain", "cases", "cases'", "induction", "induction'", "by_cases", "field_simp", "subst", "use", "refine", "refine'", "apply", "rw", "norm_num", "simp", "ext"];

    private static readonly HashSet<string> HintTakers = ["nlinarith", "linarith", "norm_num", "simp_all", "simp"];

    public Borrowings(IReadOnlyList<SyntaxNode> steps, SourceText text)
    {
        var nodes = steps.SelectMany(step => step.Walk()).ToList();
        var facts = nodes.Select(Fact.Of).OfType<Fact>().ToList();
        var ran = nodes.FindAll(node => (node.IsStep || node.Parent is { IsChain: true }) && !node.IsChain && node.Runs.Count > 0);
        var leaves = ran.FindAll(node => !node.Walk().Any(inner => inner.IsSequence && inner != node));
        string Flat(SyntaxNode node) => Identifiers.Flatten(text.Slice(node.Span));
        bool InScope(string piece) => !facts.Exists(fact => Identifiers.Occurs(piece, fact.Local.Name));

        Closing = [.. leaves.Where(node => node.Runs.Any(run => run.Summary.GoalsAfter < run.Summary.GoalsBefore)).Select(Flat)
            .Where(tactic => InScope(tactic) && HintTakers.Contains(Identifiers.Head(tactic)) && Tokens.Count(tactic) > 1).Distinct().TakeLast(MostHints)];
        Hints = [.. facts.Where(fact => !fact.Value.IsBy && !fact.HasBinders).Select(fact => Flat(fact.Value))
            .Where(term => InScope(term) && !Identifiers.IsAtomic(term)).Distinct().Take(MostHints)];

        var locals = nodes.SelectMany(node => node.Runs).SelectMany(run => run.Summary.Introduces).Select(local => local.Name).ToHashSet();
        Lemmas = [.. leaves.SelectMany(node => LemmaList().Match(Flat(node)).Groups["list"].Value.Split(',', StringSplitOptions.TrimEntries))
            .Where(name => Identifiers.IsAtomic(name) && !locals.Contains(name)).Distinct().Take(MostLemmas)];

        var splits = ran.Select(node => NamedCases().Match(text.Slice(node.Span))).Where(match => match.Success).Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        var openers = splits.Concat(leaves.Select(Flat).Where(tactic => !NamedCases().IsMatch(tactic)))
            .Where(tactic => InScope(tactic) && OpeningWords.Contains(Identifiers.Head(tactic))).Distinct().Take(MostOpeners).ToList();
        Openers = openers is [var first, var second, ..] ? [.. openers, $"{first} <;> {second}"] : openers;
    }

    /// <summary>Tactics with hints that closed a goal.</summary>
    public IReadOnlyList<string> Closing { get; }

    /// <summary>The terms that prove its facts.</summary>
    public IReadOnlyList<string> Hints { get; }

    /// <summary>The names that it rewrites with.</summary>
    public IReadOnlyList<string> Lemmas { get; }

    /// <summary>Its first steps that change a goal, each alone and the first two together.</summary>
    public IReadOnlyList<string> Openers { get; }

    [GeneratedRegex(@"\A(rw|simp|simp_all|norm_num|field_simp)( only)? \[(?<list>[^\]]*)\]")]
    private static partial Regex LemmaList();

    /// <summary>A split that names its cases. A finisher needs no names.</summary>
    [GeneratedRegex(@"\A(cases|induction)'? (.+?) with\b")]
    private static partial Regex NamedCases();
}
