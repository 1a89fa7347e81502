namespace LeanPolish.Learn;

/// <summary>A tactic for which a local editor is asked. Unlike the menu's sites, it need not close its goal.</summary>
internal sealed record TacticSite(ByteSpan Span, string Original, string Prompt)
{
    private const int LongestBytes = 600;

    /// <param name="document">An open document.</param>
    /// <param name="cancel">Stops the search.</param>
    public static async Task<List<TacticSite>> InAsync(LeanDocument document, CancellationToken cancel)
    {
        var (text, sites) = (document.Text, new List<TacticSite>());
        var nodes = SyntaxNode.ProofsIn(await document.OutlineAsync(cancel)).SelectMany(proof => proof.Walk());
        foreach (var node in nodes.Where(IsSite).DistinctBy(node => node.Span))
        {
            var goal = await document.GoalAsync(node.Runs.First(run => run.Summary.GoalsBefore > 0).Id, cancel);
            var row = new Row(
                new()
                {
                    ["goal_state"] = goal.State,
                    ["context"] = text.Context(node.Span),
                    ["original"] = text.Slice(node.Span),
                }
            );
            sites.Add(new(node.Span, row.Original, Prompts.LocalEdit(row)));
        }

        return sites;
    }

    /// <summary>
    /// The edit that puts a replacement here. A deletion takes its lines along if nothing else is on them.
    /// </summary>
    public Edit EditOf(string replacement, SourceText text)
    {
        var lines = new ByteSpan(text.LineAt(Span.Start).Start, text.LineAt(Span.End).End);
        return new(replacement == "" && text.Slice(lines).Trim() == Original ? lines : Span, replacement);
    }

    private static bool IsSite(SyntaxNode node) =>
        node.IsTactic
        && node.Span.Length <= LongestBytes
        && node.Runs.Any(run => run.Summary.GoalsBefore > 0)
        && !node.Walk().Any(IsStructure)
        && !node.Ancestors().Any(IsConv);

    private static bool IsConv(SyntaxNode node) =>
        node.Kind.StartsWith("Lean.Parser.Tactic.Conv.", StringComparison.Ordinal);

    /// <summary>A tactic that holds proofs of its own is left to the sites inside it.</summary>
    private static bool IsStructure(SyntaxNode node) =>
        node.IsBy
        || IsConv(node)
        || node.Name is "cdot" or "case" or "case'" or "inductionAlts" or "matchAlts" or "calcTactic" or "calc"
        || node.Name.StartsWith("«tacticNext_", StringComparison.Ordinal);
}
