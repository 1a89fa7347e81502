using System.Text;

namespace LeanPolish.Engine;

/// <summary>Several edits of one text.</summary>
internal static class Edits
{
    public static Edit Deletion(int start, int end) => new(new(start, end), "");

    /// <summary>Replaces what a node has before one of its parts.</summary>
    public static Edit Before(SyntaxNode kept, SyntaxNode whole, string replacement = "") =>
        new(whole.Span with { End = kept.Span.Start }, replacement);

    /// <summary>Deletes what a node has after one of its parts.</summary>
    public static Edit After(SyntaxNode kept, SyntaxNode whole) => Deletion(kept.Span.End, whole.Span.End);

    /// <summary>The bytes that an edit adds.</summary>
    public static int Growth(Edit edit) => Encoding.UTF8.GetByteCount(edit.Replacement) - edit.Span.Length;

    public static int SavedBy(this SourceText text, IEnumerable<Edit> parts) =>
        parts.Sum(part => Tokens.Count(text.Slice(part.Span)) - Tokens.Count(part.Replacement));

    /// <summary>One edit that makes all of these.</summary>
    public static Edit Combine(this SourceText text, IReadOnlyCollection<Edit> parts)
    {
        var hull = new ByteSpan(parts.Min(part => part.Span.Start), parts.Max(part => part.Span.End));
        var spliced = text.Splice(parts);
        return new(hull, spliced.Slice(hull with { End = hull.End + spliced.Length - text.Length }));
    }

    /// <summary>Pieces of one kind can lie in each other, and notation that is overloaded shows a term twice.</summary>
    public static bool Collide(IEnumerable<Edit> parts)
    {
        var spans = parts.Select(part => part.Span).OrderBy(span => span.Start).ThenBy(span => span.End).ToList();
        return spans.Zip(spans.Skip(1)).Any(pair => pair.Second.Start < pair.First.End);
    }

    /// <summary>A span of a text, with those of the edits that start in it.</summary>
    public static string Slice(this SourceText source, ByteSpan span, IEnumerable<Edit> edits)
    {
        var text = new StringBuilder();
        var copied = span.Start;
        var inside = edits.Where(edit => edit.Span.Start >= span.Start && edit.Span.Start < span.End);
        foreach (var edit in inside.OrderBy(edit => edit.Span.Start))
        {
            text.Append(source.Slice(new(copied, edit.Span.Start))).Append(edit.Replacement);
            copied = edit.Span.End;
        }

        return text.Append(source.Slice(new(copied, span.End))).ToString();
    }
}
