namespace LeanPolish.Engine;

/// <summary>The steps whose places the draft has lost, since an edit rewrote the text around them.</summary>
internal sealed class MovedSteps
{
    private readonly Dictionary<SyntaxNode, string> texts = [];

    /// <summary>Called before edits at a node are made.</summary>
    public void Note(Draft draft, SyntaxNode node, IReadOnlyCollection<Edit> parts)
    {
        var near = (node.IsStep ? node.Parent! : node).Walk().Where(step => step.IsStep && draft.IsLive(step));
        foreach (var step in near.Where(step => parts.Any(part => part.Span.Contains(draft.Now(step)))))
        {
            texts.TryAdd(step, draft.TextOf(step));
        }
    }

    /// <summary>The innermost of them that had the line which is now at an offset.</summary>
    public List<SyntaxNode> At(Draft draft, int offset)
    {
        var line = draft.Text.Slice(draft.Text.LineAt(Math.Min(offset, draft.Text.Length))).Trim().TrimStart('·', ' ');
        var holders = texts.Keys.Where(step => texts[step].Contains(line, StringComparison.Ordinal)).ToList();
        return [.. holders.Except(holders.SelectMany(step => step.Ancestors()))];
    }
}
