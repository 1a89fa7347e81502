namespace LeanPolish.Engine;

/// <summary>The list in square brackets that a tactic takes.</summary>
internal static class HintList
{
    /// <summary>
    /// The items of the tactic's own list: sibling nodes between <c>[</c> and <c>]</c>, with only commas between them.
    /// </summary>
    public static List<SyntaxNode> Of(SyntaxNode tactic, SourceText text)
    {
        bool Follows(SyntaxNode item, byte mark) => text.Bytes[..item.Span.Start].TrimEnd(" \r\n"u8).EndsWith(mark);

        var own = tactic.Walk(node => !tactic.IsChain && !node.IsSequence && !IsTerm(node)).Skip(1);
        var first = own.FirstOrDefault(node => Follows(node, (byte)'['));
        if (first is null)
        {
            return [];
        }

        var siblings = first.Parent!.Children.SkipWhile(node => node != first).Skip(1);
        List<SyntaxNode> items = [first, .. siblings.TakeWhile(node => Follows(node, (byte)','))];
        var isClosed = text.Bytes[items[^1].Span.End..].TrimStart(" \r\n,"u8).StartsWith((byte)']');
        return isClosed ? items : [];
    }

    public static string Attach(string tactic, IReadOnlyCollection<string> items) =>
        items.Count == 0 ? tactic : $"{tactic} [{string.Join(", ", items)}]";

    private static bool IsTerm(SyntaxNode node) =>
        node.Kind.StartsWith("Lean.Parser.Term.", StringComparison.Ordinal)
        || node.Name.Contains("term", StringComparison.Ordinal);
}
