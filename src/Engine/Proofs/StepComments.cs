using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>
/// The comments that belong to a step, and so go when it goes. A docstring is never among them. A comment that starts
/// beside code runs on through the comment lines in its column, and is never cut.
/// </summary>
internal static partial class StepComments
{
    /// <summary>The deletion of the comments on the lines above a step, if there are any.</summary>
    public static Edit[] Above(SyntaxNode step, Draft draft)
    {
        var text = draft.Text;
        var start = draft.Now(step).Start;
        var line = text.LineAt(start).Start;
        if (!string.IsNullOrWhiteSpace(text.Slice(new(line, start))))
        {
            return [];
        }

        if (AfterBullet(start, text) is { } opening)
        {
            return [new Edit(new(opening, start), "")];
        }

        var top = TopAbove(line, text);
        if (top == line)
        {
            return [];
        }

        // The edit starts at a word if it can, so that its row does not start with blanks.
        var indent = start - line;
        var isAligned = text.Bytes[top..].IndexOfAnyExcept((byte)' ') == indent;
        return [new Edit(isAligned ? new(top + indent, start) : new(top, line), "")];
    }

    /// <summary>The whole lines of comment above a step that starts its line; null if there are none.</summary>
    public static ByteSpan? LinesAbove(ByteSpan step, SourceText text)
    {
        var line = text.LineAt(step.Start).Start;
        var top = TopAbove(line, text);
        return top < line && string.IsNullOrWhiteSpace(text.Slice(new(line, step.Start))) ? new(top, line) : null;
    }

    /// <summary>Where the comments above a step start, if that is after a bullet and in the step's column.</summary>
    public static int? AfterBullet(int step, SourceText text)
    {
        var top = FirstCommentLine(text.LineAt(step).Start, text);
        var above = text.LineAt(Math.Max(0, top - 1));
        var bullets = Bullets().Match(text.Slice(above));
        var isAligned = bullets.Success && bullets.Length == text.ColumnOf(step);
        return isAligned ? above.Start + Encoding.UTF8.GetByteCount(bullets.Value) : null;
    }

    /// <summary>Where the comments start that fill the lines above this one. A blank line ends them.</summary>
    public static int TopAbove(int line, SourceText text)
    {
        var top = FirstCommentLine(line, text);
        while (top < line && RunsOnAt(top, text))
        {
            top = text.LineAt(top).End;
        }

        return top;
    }

    /// <summary>The end of a comment that follows an offset on its line, or else the offset.</summary>
    public static int EndBeside(int offset, SourceText text)
    {
        var last = text.LineAt(offset) with { Start = offset };
        if (!text.Slice(last).TrimStart().StartsWith("--", StringComparison.Ordinal))
        {
            return offset;
        }

        while (last.End < text.Length && RunsOnAt(last.End, text))
        {
            last = text.LineAt(last.End);
        }

        return last.Start + Encoding.UTF8.GetByteCount(text.Slice(last).TrimEnd());
    }

    [GeneratedRegex(@"\A *([·.] +)+(?=--)")]
    private static partial Regex Bullets();

    /// <summary>Whether the line that starts here goes on with a comment that began beside code.</summary>
    private static bool RunsOnAt(int line, SourceText text)
    {
        var own = LineCommentIn(text.LineAt(line), text);
        var comment = own;
        while (comment is { IsBesideCode: false } && line > 0)
        {
            line = text.LineAt(line - 1).Start;
            comment = LineCommentIn(text.LineAt(line), text);
            if (comment?.Column != own?.Column)
            {
                return false;
            }
        }

        return own is { IsBesideCode: false } && comment is { IsBesideCode: true };
    }

    private static (int Column, bool IsBesideCode)? LineCommentIn(ByteSpan line, SourceText text)
    {
        var opening = text.Bytes[line.Start..line.End].IndexOf("--"u8);
        if (opening < 0)
        {
            return null;
        }

        var before = line with { End = line.Start + opening };
        return (text.ColumnOf(before.End), !string.IsNullOrWhiteSpace(text.Slice(before)));
    }

    private static int FirstCommentLine(int line, SourceText text)
    {
        var top = line;
        while (top > 0 && CommentEndingAt(top, text) is { } start)
        {
            top = start;
        }

        return top;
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
