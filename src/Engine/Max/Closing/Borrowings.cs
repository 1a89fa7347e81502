using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The parts of a stretch of proof that a shorter proof could use.</summary>
internal sealed partial class Borrowings
{
    private const int MostClosing = 4;

    private static readonly HashSet<string> OpeningWords =
    [
        "intro",
        "rintro",
        "interval_cases",
        "constructor",
        "rcases",
        "obtain",
        "cases",
        "cases'",
        "induction",
        "induction'",
        "by_cases",
        "by_contra",
        "field_simp",
        "subst",
        "use",
        "refine",
        "refine'",
        "apply",
        "rw",
        "norm_num",
        "simp",
        "simp_all",
        "ring_nf",
        "ext",
    ];

    private static readonly HashSet<string> HintTakers =
    [
        "nlinarith",
        "linarith",
        "norm_num",
        "simp_all",
        "simp",
        "grind",
    ];

    public Borrowings(IReadOnlyList<SyntaxNode> steps, SourceText text)
    {
        var nodes = steps.SelectMany(step => step.Walk()).ToList();
        var facts = nodes.Select(Fact.Of).OfType<Fact>().ToList();
        var ran = nodes.FindAll(node => node.IsTactic && !node.IsChain && node.Runs.Count > 0);
        var leaves = ran.FindAll(node => !node.Children.Any(child => child.HoldsSequence));
        string Flat(SyntaxNode node) => Identifiers.Flatten(text.Slice(node.Span));
        bool InScope(string piece) => !facts.Exists(fact => Identifiers.Occurs(piece, fact.Local.Name));

        Closing =
        [
            .. leaves
                .Where(node => node.Runs.Any(run => run.ClosesGoal))
                .Select(Flat)
                .Where(tactic =>
                    InScope(tactic) && HintTakers.Contains(Identifiers.Head(tactic)) && Tokens.Count(tactic) > 1
                )
                .Distinct()
                .TakeLast(MostClosing),
        ];

        Endings =
        [
            .. nodes
                .Where(node => node.IsBlock && node.Children.Count > 1)
                .Select(block => block.Children.TakeLast(2).ToList())
                .Where(pair => pair.TrueForAll(step => Fact.Of(step) is null && !step.HoldsSequence))
                .Select(pair => string.Join(" <;> ", pair.Select(Flat)))
                .Where(InScope)
                .Distinct()
                .TakeLast(MostClosing),
        ];

        var listed = ran.Where(node => Fact.Of(node) is null)
            .SelectMany(node => HintList.Of(node, text))
            .Select(Flat)
            .ToList();
        var cited = facts
            .Where(fact => !fact.Value.IsBy && !fact.HasBinders)
            .Select(fact => Flat(fact.Value))
            .Concat(
                ran.Select(node => Citation().Match(Flat(node)))
                    .Where(match => match.Success)
                    .Select(match => match.Groups["term"].Value)
            )
            .ToList();
        var locals = nodes
            .SelectMany(node => node.Runs)
            .SelectMany(run => run.Summary.Introduces)
            .Select(local => local.Name)
            .ToHashSet();
        Terms =
        [
            .. cited
                .Where(term => !term.All(Identifiers.IsPart))
                .Concat(listed.Where(item => !Identifiers.IsAtomic(item) && Identifiers.Head(item) != ""))
                .Distinct(),
        ];
        Lemmas =
        [
            .. listed
                .Concat(cited.Select(term => term.Split(' ')[0]))
                .Where(name => Identifiers.IsAtomic(name) && !locals.Contains(name) && !Looping().IsMatch(name))
                .Distinct(),
        ];
        Lists = ran.Where(node => HintTakers.Contains(Identifiers.Head(Flat(node))))
            .SelectMany(node =>
                HintList.Of(node, text).Select(item => (Tactic: Identifiers.Head(Flat(node)), Item: Flat(item)))
            )
            .Distinct()
            .ToLookup(use => use.Tactic, use => use.Item);

        var splits = ran.Select(node => NamedCases().Match(text.Slice(node.Span)))
            .Where(match => match.Success)
            .Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        var witnesses = ran.Select(node => Witness().Match(Flat(node)))
            .Where(match => match.Success)
            .Select(match => $"use {match.Groups["term"]}");
        Openers =
        [
            .. splits
                .Concat(
                    leaves
                        .OrderBy(leaf => leaf.Ancestors().Count(outer => outer.IsBy))
                        .Select(Flat)
                        .Where(tactic => !NamedCases().IsMatch(tactic))
                )
                .Concat(witnesses)
                .Where(tactic => InScope(tactic) && OpeningWords.Contains(Identifiers.Head(tactic)))
                .Distinct(),
        ];
    }

    /// <summary>Tactics with hints that closed a goal, and name none of the stretch's facts.</summary>
    public IReadOnlyList<string> Closing { get; }

    /// <summary>The last two steps of its blocks, as chains.</summary>
    public IReadOnlyList<string> Endings { get; }

    /// <summary>All that each of its tactics was given in lists.</summary>
    public ILookup<string, string> Lists { get; }

    /// <summary>The terms that prove its facts or serve as hints.</summary>
    public IReadOnlyList<string> Terms { get; }

    /// <summary>The names that it rewrites with or applies.</summary>
    public IReadOnlyList<string> Lemmas { get; }

    /// <summary>Its steps that change a goal and name none of its facts, the splits first and then the outermost.</summary>
    public IReadOnlyList<string> Openers { get; }

    /// <summary>Lemmas that only turn a term around. Pooled with others, they keep <c>simp</c> busy until its budget ends.</summary>
    [GeneratedRegex(@"(\.symm|_comm|_assoc)\z")]
    private static partial Regex Looping();

    [GeneratedRegex(@"\A(specialize|exact|apply) (?<term>.+)")]
    private static partial Regex Citation();

    [GeneratedRegex(@"\A(exact|refine'?) ⟨(?<term>[^,⟨?_]+),")]
    private static partial Regex Witness();

    /// <summary>A split that names its cases. A finisher needs no names.</summary>
    [GeneratedRegex(@"\A(r?cases|induction)'? (.+?) with\b")]
    private static partial Regex NamedCases();
}
