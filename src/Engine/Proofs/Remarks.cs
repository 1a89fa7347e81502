using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The comments that belong to a step, and so go when it goes. A docstring is never among them.</summary>
internal static class Remarks
{
    /// <summary>The deletion of the comments on the lines above a step, if there are any.</summary>
    public static Edit[] Above(SyntaxNode step, Draft draft)
    {
        var text = draft.Text;
        var start = draft.Now(step).Start;
        var line = text.LineAt(start).Start;
        var top = TopAbove(line, text);
        if (top == line || !string.IsNullOrWhiteSpace(text.Slice(new(line, start))))
        {
            return [];
        }

        // The edit starts at a word if it can, so that its row does not start with blanks.
        var indent = start - line;
        var isAligned = text.Bytes[top..].IndexOfAnyExcept((byte)' ') == indent;
        return [new Edit(isAligned ? new(top + indent, start) : new(top, line), "")];
    }

    /// <summary>Where the comments start that fill the lines above this one. A blank line ends them.</summary>
    public static int TopAbove(int line, SourceText text)
    {
        var top = line;
        while (top > 0 && CommentEndingAt(top, text) is { } start)
        {
            top = start;
        }

        return top;
    }

    /// <summary>The end of a comment that follows an offset on its line, or else the offset.</summary>
    public static int EndBeside(int offset, SourceText text)
    {
        var after = text.Slice(text.LineAt(offset) with { Start = offset }).TrimEnd();
        var isRemark = after.TrimStart().StartsWith("--", StringComparison.Ordinal);
        return isRemark ? offset + System.Text.Encoding.UTF8.GetByteCount(after) : offset;
    }

    /// <summary>The first line of a comment that has its lines to itself, up to this line start.</summary>
    private static int? CommentEndingAt(int end, SourceText text)
    {
        var line = text.LineAt(end - 1);
        var last = text.Slice(line).Trim();
        if (!last.EndsWith("-/", StringComparison.Ordinal))
        {
            return last.StartsWith("--", StringComparison.Ordinal) && !last.Contains("-/", StringComparison.Ordinal)
                ? line.Start
                : null;
        }

        var opening = text.Bytes[..end].LastIndexOf("/-"u8);
        var first = text.LineAt(Math.Max(0, opening)).Start;
        var block = text.Slice(new(first, end)).Trim();
        var isDocstring =
            block.StartsWith("/--", StringComparison.Ordinal) || block.StartsWith("/-!", StringComparison.Ordinal);
        return !isDocstring && Comments.LengthAt(block) == block.Length ? first : null;
    }
}
