using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>The hints, lemmas and tactics that some steps already use, for a shorter proof to use too.</summary>
internal sealed partial class ExistingHints
{
    private readonly SourceText text;
    private readonly List<SyntaxNode> nodes;
    private readonly List<Fact> facts;

    // The tactics that ran, and those of them that hold no further tactics.
    private readonly List<SyntaxNode> tactics;
    private readonly List<SyntaxNode> leaves;

    public ExistingHints(IReadOnlyList<SyntaxNode> steps, SourceText text)
    {
        this.text = text;
        nodes = [.. steps.SelectMany(step => step.Walk())];
        facts = [.. nodes.Select(Fact.Of).OfType<Fact>()];
        tactics = nodes.FindAll(node => node.IsTactic && !node.IsChain && node.Runs.Count > 0);
        leaves = tactics.FindAll(node => !node.Children.Any(child => child.HoldsSequence));

        var hints = FindHints();
        var citations = FindCitations();
        Closing = FindClosing();
        Endings = FindEndings();
        Terms = FindTerms(hints, citations);
        Lemmas = FindLemmas([.. hints, .. FindUnfolded()], citations);
        Heads = [.. hints.Select(hint => hint.TrimStart('←', ' ').Split(' ')[0]).Where(IsUsefulName).Distinct()];
        Lists = FindLists();
        Openers = FindOpeners();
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

    /// <summary>The names that its hints start with.</summary>
    public IReadOnlyList<string> Heads { get; }

    /// <summary>
    /// Its steps that change a goal and name none of its facts, the splits first and then the outermost.
    /// </summary>
    public IReadOnlyList<string> Openers { get; }

    private List<string> FindClosing()
    {
        var closing = leaves.Where(node => node.Runs.Any(run => run.ClosesGoal)).Select(text.Flat);
        var hinted = closing.Where(tactic => Tactics.Is(tactic, Trait.TakesHints) && Tokens.Count(tactic) > 1);
        return [.. hinted.Where(NamesNoFact).Distinct().TakeLast(Tuning.Plans.MostClosing)];
    }

    private List<string> FindEndings()
    {
        var chains = nodes
            .Where(node => node.IsBlock && node.Children.Count > 1)
            .Select(block => block.Children.TakeLast(2))
            .Where(pair => pair.All(step => Fact.Of(step) is null && !step.HoldsSequence))
            .Select(pair => string.Join(" <;> ", pair.Select(text.Flat)));
        return [.. chains.Where(NamesNoFact).Distinct().TakeLast(Tuning.Plans.MostClosing)];
    }

    /// <summary>The items of its tactics' lists.</summary>
    private List<string> FindHints() => [.. tactics.Where(node => Fact.Of(node) is null).SelectMany(HintsOf)];

    private IEnumerable<string> FindUnfolded() =>
        Matches(Unfolding(), leaves.Select(text.Flat)).SelectMany(match => match.Groups["names"].Value.Split(' '));

    /// <summary>The terms that prove its facts, and those that its tactics apply.</summary>
    private List<string> FindCitations()
    {
        var proofs = facts.Where(fact => !fact.Value.IsBy && !fact.HasBinders).Select(fact => text.Flat(fact.Value));
        var applied = Matches(Citation(), tactics.Select(text.Flat)).Select(match => match.Groups["term"].Value);
        return [.. proofs, .. applied];
    }

    private static List<string> FindTerms(List<string> hints, List<string> citations)
    {
        var cited = citations.Where(term => !term.All(Identifiers.IsPart));
        var listed = hints.Where(hint => !Identifiers.IsAtomic(hint) && Identifiers.Head(hint) != "");
        return [.. cited.Union(listed)];
    }

    private List<string> FindLemmas(List<string> hints, List<string> citations)
    {
        var runs = nodes.SelectMany(node => node.Runs);
        var locals = runs.SelectMany(run => run.Summary.Introduces).Select(local => local.Name).ToHashSet();
        var names = hints.Union(citations.Select(term => term.Split(' ')[0]));
        return [.. names.Where(name => IsUsefulName(name) && !locals.Contains(name))];
    }

    private static bool IsUsefulName(string name) => Identifiers.IsAtomic(name) && !Looping().IsMatch(name);

    private ILookup<string, string> FindLists()
    {
        var uses =
            from node in tactics
            let tactic = Identifiers.Head(text.Flat(node))
            where Tactics.Is(tactic, Trait.TakesHints)
            from hint in HintsOf(node)
            select (Tactic: tactic, Hint: hint);
        return uses.Distinct().ToLookup(use => use.Tactic, use => use.Hint);
    }

    private List<string> FindOpeners()
    {
        var written = tactics.Select(node => text.Slice(node.Span));
        var splits = Matches(NamedCases(), written).Select(match => $"{match.Groups[1]} {match.Groups[2]}");
        var outermostFirst = leaves.OrderBy(leaf => leaf.Ancestors().Count(outer => outer.IsBy));
        var others = outermostFirst.Select(text.Flat).Where(tactic => !NamedCases().IsMatch(tactic));
        var witnesses = Matches(Witness(), tactics.Select(text.Flat)).Select(match => $"use {match.Groups["term"]}");

        var all = splits.Union(others).Union(witnesses);
        return [.. all.Where(tactic => NamesNoFact(tactic) && Tactics.Is(tactic, Trait.Opens))];
    }

    private IEnumerable<string> HintsOf(SyntaxNode tactic) => HintList.Of(tactic, text).Select(text.Flat);

    /// <summary>The stretch's facts go with it, so a piece that names one would be out of scope.</summary>
    private bool NamesNoFact(string piece) => !facts.Exists(fact => Identifiers.Occurs(piece, fact.Local.Name));

    private static IEnumerable<Match> Matches(Regex pattern, IEnumerable<string> texts) =>
        texts.Select(text => pattern.Match(text)).Where(match => match.Success);

    /// <summary>
    /// Lemmas that only turn a term around. Pooled with others, they keep <c>simp</c> busy until its budget ends.
    /// </summary>
    [GeneratedRegex(@"(\.symm|_comm|_assoc)\z")]
    private static partial Regex Looping();

    [GeneratedRegex(@"\A(specialize|exact|apply) (?<term>.+)")]
    private static partial Regex Citation();

    [GeneratedRegex(@"\Aunfold (?<names>.+?)( at .*)?\z")]
    private static partial Regex Unfolding();

    [GeneratedRegex(@"\A(exact|refine'?) ⟨(?<term>[^,⟨?_]+),")]
    private static partial Regex Witness();

    /// <summary>A split that names its cases. A finisher needs no names.</summary>
    [GeneratedRegex(@"\A(r?cases|induction)'? (.+?) with\b")]
    private static partial Regex NamedCases();
}
