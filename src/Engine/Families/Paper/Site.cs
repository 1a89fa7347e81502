using System.Text;

namespace LeanPolish.Engine;

/// <summary>
/// A piece of a proof that closes its goals, so that any tactic which closes them can take its place.
/// </summary>
/// <param name="Node">The tactic or <c>by</c> block.</param>
/// <param name="Runs">Each proof state in which it ran.</param>
/// <param name="Original">Its text.</param>
/// <param name="Column">The column at which it starts.</param>
internal sealed record Site(SyntaxNode Node, IReadOnlyList<Run> Runs, string Original, int Column)
{
    /// <summary>The bytes of <c>rfl</c>, which no replacement beats.</summary>
    public const int ShortestTactic = 3;

    private const string Tactics = "Lean.Parser.Tactic.";

    private static readonly HashSet<string> Structural =
    [
        "tacticSeq",
        "tacticSeq1Indented",
        "withAnnotateState",
        "paren",
        "seq1",
        "tacticTry_",
        "first",
        "allGoals",
        "anyGoals",
        "focus",
        "tacticRepeat_",
        "tacticRfl",
        "eqRefl",
        "withReducible",
        "withReducibleAndInstances",
    ];

    /// <summary>
    /// The bytes that a replacement has to beat. Comments and indentation are left out, so that losing them is never
    /// the gain.
    /// </summary>
    public int Length { get; } = Encoding.UTF8.GetByteCount(Identifiers.Flatten(Original));

    public bool IsProp => Runs.All(run => run.Summary.IsProp);

    public static IEnumerable<Site> In(SyntaxNode proof, SourceText text) =>
        from node in proof.Walk()
        let runs = RunsOf(node)
        where IsSite(node, runs)
        select new Site(node, runs, text.Slice(node.Span), text.ColumnOf(node.Span.Start));

    /// <summary>A tactic as it would be written here.</summary>
    public string Spell(string tactic) => Node.IsBy ? $"by {tactic}" : tactic;

    public bool IsShortenedBy(string tactic) => Encoding.UTF8.GetByteCount(Spell(tactic)) < Length;

    /// <summary>A <c>by</c> block starts in the states of its first step.</summary>
    private static IReadOnlyList<Run> RunsOf(SyntaxNode node)
    {
        if (!node.IsBy)
        {
            return node.Runs;
        }

        return node.Body?.Children is [var first, ..] ? first.Runs : [];
    }

    private static bool IsSite(SyntaxNode node, IReadOnlyList<Run> runs)
    {
        var hasGoals = runs.Count > 0 && runs.All(run => run.Summary.GoalsBefore > 0);
        if (node.Span.Length <= ShortestTactic || !hasGoals)
        {
            return false;
        }

        return node.IsBy || (!IsExcluded(node) && runs.All(run => run.Summary.GoalsAfter == 0));
    }

    private static bool IsExcluded(SyntaxNode node) =>
        node.Kind is "group" or "ident" or "Lean.cdot" or "Lean.cdotTk"
        || node.Kind.StartsWith("Mathlib.Tactic.", StringComparison.Ordinal)
        || node.Kind.StartsWith(Tactics + "Conv.", StringComparison.Ordinal)
        || (node.Kind.StartsWith(Tactics, StringComparison.Ordinal) && Structural.Contains(node.Kind[Tactics.Length..]))
        // These are parts of a tactic that Lean reports states for, such as one rewrite rule or one case.
        || !node.IsTactic;
}
