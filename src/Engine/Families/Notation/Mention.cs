using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>A name in a draft. These are found in its text, since edits bring names that have no node.</summary>
/// <param name="Name">The name as it is written.</param>
/// <param name="Start">Its offset.</param>
internal sealed partial record Mention(string Name, int Start)
{
    /// <summary>Whether it seems to start with a namespace, and not with a local.</summary>
    public bool IsQualified => char.IsUpper(Name[0]) && Name.IndexOf('.') > 1;

    public static List<Mention> In(SyntaxNode node, Draft draft)
    {
        var text = draft.TextOf(node);
        var start = draft.Now(node).Start;
        var names = Word().Matches(text).Select(match => match.Groups["name"]).Where(name => name.Success);
        int OffsetOf(Group name) => start + Encoding.UTF8.GetByteCount(text.AsSpan(0, name.Index));
        return [.. names.Select(name => new Mention(name.Value, OffsetOf(name)))];
    }

    /// <summary>A name, or else a comment or a string, whose words are none.</summary>
    [GeneratedRegex(
        @"--.*|/-(?s:.*?)-/|""(\\.|[^""\\])*""|(?<![\w.'`?!«])(?<name>[\p{L}_][\w'!?₀-₉]*(\.[\p{L}_][\w'!?₀-₉]*)*)"
    )]
    private static partial Regex Word();
}
