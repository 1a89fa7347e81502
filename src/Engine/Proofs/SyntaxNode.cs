namespace LeanPolish.Engine;

/// <summary>One execution of a tactic. The id names its proof state to the worker.</summary>
internal sealed record Run(int Id, RunSummary Summary)
{
    internal bool ClosesGoal => Summary.GoalsAfter < Summary.GoalsBefore;
}

/// <summary>A node of Lean's syntax tree, without its keywords and punctuation.</summary>
internal sealed class SyntaxNode
{
    private readonly List<SyntaxNode> children = [];
    private readonly List<Run> runs = [];
    private bool? isBlock;

    private SyntaxNode(OutlineNode node, SyntaxNode? parent)
    {
        Kind = node.Kind;
        Span = new ByteSpan(node.Start, node.Stop);
        Parent = parent;
        Name = Kind[(Kind.LastIndexOf('.') + 1)..];
        parent?.children.Add(this);
    }

    public string Kind { get; }

    /// <summary>The last component of <see cref="Kind"/>.</summary>
    public string Name { get; }

    public ByteSpan Span { get; }

    public SyntaxNode? Parent { get; }

    public IReadOnlyList<SyntaxNode> Children => children;

    /// <summary>None for a tactic that was never reached; several for one that ran on several goals.</summary>
    public IReadOnlyList<Run> Runs => runs;

    public SyntaxNode Command => Parent?.Command ?? this;

    public bool IsBy => Name is "byTactic" or "byTactic'";

    /// <summary>Whether this is <c>a &lt;;&gt; b</c>.</summary>
    public bool IsChain => Kind == "Lean.Parser.Tactic.«tactic_<;>_»" && children.Count == 2;

    /// <summary>Whether the children are tactics that run one after another.</summary>
    public bool IsSequence => Name is "tacticSeq1Indented" or "tacticSeqBracketed";

    public bool IsStep => Parent is { IsSequence: true };

    /// <summary>Whether this is a whole tactic: a step, or a side of a <c>&lt;;&gt;</c>.</summary>
    public bool IsTactic => IsStep || Parent is { IsChain: true };

    /// <summary>
    /// Whether this is a sequence that ran once and proved its goals, so that any other proof of them can stand in.
    /// </summary>
    public bool IsBlock =>
        isBlock ??=
            IsSequence
            && children is [{ Runs: [{ Summary: { IsProp: true, GoalsBefore: > 0 } }] }, ..]
            && children.TrueForAll(step => step.runs.Count == 1)
            && children[^1].runs[0].Summary.GoalsAfter == 0;

    /// <summary>The sequence that <c>by</c>, <c>try</c>, a bullet or the like holds.</summary>
    public SyntaxNode? Body =>
        this switch
        {
            { IsSequence: true } => this,
            { Children: [.., { Name: "tacticSeq", Children: [var sequence] }] } => sequence,
            _ => null,
        };

    /// <summary>The term within this one's parentheses, or else this one.</summary>
    public SyntaxNode Unparenthesized => Name == "paren" ? children[^1] : this;

    /// <summary>Whether this is a theorem or an example, without its modifiers.</summary>
    internal bool IsTheorem => Name is "theorem" or "example" || (Name == "group" && Parent is { Name: "lemma" });

    /// <summary>Whether this or any node below it is a sequence.</summary>
    internal bool HoldsSequence => Walk().Any(node => node.IsSequence);

    /// <summary>The part of each command that follows its statement. Nothing else is ever edited.</summary>
    public static IReadOnlyList<SyntaxNode> ProofsIn(Outline outline)
    {
        var nodes = new List<SyntaxNode>();
        foreach (var node in outline.Nodes)
        {
            // A root names itself as its parent.
            var parent = node.Parent == nodes.Count ? null : nodes[node.Parent];
            nodes.Add(new SyntaxNode(node, parent));
        }

        foreach (var (id, run) in outline.Runs.Index())
        {
            nodes[run.Node].runs.Add(new(id, run));
        }

        static bool IsProof(SyntaxNode node) => node.Name is "declValSimple" or "declValEqns" or "whereStructInst";
        return nodes.FindAll(node => IsProof(node) && !node.Ancestors().Any(IsProof));
    }

    public IEnumerable<SyntaxNode> Ancestors()
    {
        for (var node = Parent; node is not null; node = node.Parent)
        {
            yield return node;
        }
    }

    /// <summary>
    /// This node and those below it in preorder, going only into nodes that <paramref name="enter"/> accepts.
    /// </summary>
    public IEnumerable<SyntaxNode> Walk(Func<SyntaxNode, bool>? enter = null)
    {
        var pending = new Stack<SyntaxNode>([this]);
        while (pending.TryPop(out var node))
        {
            yield return node;

            if (node != this && enter is not null && !enter(node))
            {
                continue;
            }

            for (var index = node.children.Count - 1; index >= 0; index--)
            {
                pending.Push(node.children[index]);
            }
        }
    }

    /// <summary>The steps that follow this one in its sequence.</summary>
    internal IEnumerable<SyntaxNode> LaterSteps() => Parent!.children.Where(later => later.Span.Start > Span.Start);

    /// <summary>The nodes of this tactic itself, leaving out the tactics nested in it.</summary>
    public IEnumerable<SyntaxNode> OwnNodes() => Walk(node => !node.IsSequence);
}
