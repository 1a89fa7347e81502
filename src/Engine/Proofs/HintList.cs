using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The list in square brackets that a tactic takes.</summary>
internal static class HintList
{
    /// <summary>The items of the tactic's own list: sibling nodes between <c>[</c> and <c>]</c>, with only commas between them.</summary>
    public static List<SyntaxNode> Of(SyntaxNode tactic, SourceText text)
    {
        bool Follows(SyntaxNode item, byte mark) => text.Bytes[..item.Span.Start].TrimEnd(" \r\n"u8).EndsWith(mark);
        var first = tactic
            .Walk(node =>
                !node.IsSequence
                && !node.Kind.StartsWith("Lean.Parser.Term.", StringComparison.Ordinal)
                && !node.Name.Contains("term", StringComparison.Ordinal)
                && !tactic.IsChain
            )
            .Skip(1)
            .FirstOrDefault(node => Follows(node, (byte)'['));
        List<SyntaxNode> items = first is null
            ? []
            :
            [
                first,
                .. first
                    .Parent!.Children.SkipWhile(node => node != first)
                    .Skip(1)
                    .TakeWhile(node => Follows(node, (byte)',')),
            ];
        return items is [.., var last] && text.Bytes[last.Span.End..].TrimStart(" \r\n,"u8).StartsWith((byte)']')
            ? items
            : [];
    }

    public static string Attach(string tactic, IReadOnlyCollection<string> items) =>
        items.Count == 0 ? tactic : $"{tactic} [{string.Join(", ", items)}]";
}
