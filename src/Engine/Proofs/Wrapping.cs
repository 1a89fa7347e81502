using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>Breaks the line that an edit would make too long.</summary>
internal static partial class Wrapping
{
    /// <summary>The edit with one line break in it or before it, or as it is if it needs none or none helps.</summary>
    public static Edit[] Fitted(SourceText text, Edit edit, int lineWidth)
    {
        var staysAsItIs = edit.Replacement.Contains('\n') || Style.KeepsLayout(text, edit, lineWidth);
        return staysAsItIs ? [edit] : Broken(text, edit).FirstOrDefault(Fits, [edit]);

        bool Fits(Edit[] parts) => Style.KeepsLayout(text, text.Combine(parts), lineWidth);
    }

    /// <summary>The column of a line that continues the one at an offset.</summary>
    public static int HangingColumnAt(int offset, SourceText text)
    {
        var line = text.Slice(text.LineAt(offset));
        return line.Length - line.TrimStart(' ', '·').Length + Indentation.Hanging;
    }

    /// <summary>A break before the edit is best, and then one in few brackets.</summary>
    private static IEnumerable<Edit[]> Broken(SourceText text, Edit edit)
    {
        var (start, replacement) = (edit.Span.Start, edit.Replacement);
        var lineBreak = text.NewLine + new string(' ', ColumnFor(edit.Span, text));
        if (BeforeTerm().IsMatch(text.Slice(text.LineAt(start) with { End = start })))
        {
            yield return [new(new(start - 1, start), lineBreak), edit];
        }

        IEnumerable<int> Blanks(Regex joint, int depth) =>
            from blank in joint.Matches(replacement).Reverse()
            where DepthAfter(replacement[..blank.Index]) == depth
            select blank.Index;

        int[] blanks =
        [
            .. Blanks(AfterArrow(), 0),
            .. Blanks(BeforeArgument(), 0),
            .. Blanks(AfterComma(), 1),
            .. Blanks(AfterArrow(), 1),
        ];
        foreach (var at in blanks)
        {
            yield return [edit with { Replacement = replacement[..at] + lineBreak + replacement[(at + 1)..] }];
        }
    }

    /// <summary>A term in place of a <c>by</c> block goes on where its steps were.</summary>
    private static int ColumnFor(ByteSpan replaced, SourceText text) =>
        text.Slice(replaced).ReplaceLineEndings("\n").StartsWith("by\n", StringComparison.Ordinal)
            ? Indentation.Leftmost(text, replaced)
            : HangingColumnAt(replaced.Start, text);

    private static int DepthAfter(string code) => code.Count("([⟨".Contains) - code.Count(")]⟩".Contains);

    /// <summary>The start of a line, up to a place where a term follows and not a step.</summary>
    [GeneratedRegex(@"(:=|,|[\w')⟩₀-₉](?<!\b(by|exact|apply|refine|try|all_goals))) \z")]
    private static partial Regex BeforeTerm();

    [GeneratedRegex("(?<=,) ")]
    private static partial Regex AfterComma();

    [GeneratedRegex(@"(?<=↦|=>|\busing) ")]
    private static partial Regex AfterArrow();

    [GeneratedRegex(@"(?<=[\w')⟩₀-₉])(?<!\b(by|exact|show .*)) (?=[(⟨]|fun\b)")]
    private static partial Regex BeforeArgument();
}
