using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>A text under edit. It tells where the nodes of the elaborated text are now.</summary>
internal sealed class Draft(SourceText elaborated)
{
    private readonly List<Edit> edits = [];
    private readonly HashSet<SyntaxNode> merged = [];

    public SourceText Text { get; private set; } = elaborated;

    /// <summary>Where a span of the elaborated text is now. One that was deleted is empty.</summary>
    public ByteSpan Now(ByteSpan span) => edits.Aggregate(span, Follow);

    public ByteSpan Now(SyntaxNode node) => Now(node.Span);

    public string TextOf(SyntaxNode node) => Text.Slice(Now(node));

    /// <summary>Whether no edit has changed anything in this span of the elaborated text.</summary>
    public bool IsUntouched(ByteSpan span) => !AnyEdit(span, (edit, now) => edit.Overlaps(now));

    /// <summary>Whether one edit has put other text in place of all of this span, so that its nodes are gone.</summary>
    public bool IsReplaced(ByteSpan span) => AnyEdit(span, (edit, now) => edit.Contains(now));

    /// <summary>Whether the step has taken in later ones, so that it no longer leaves the goals that it left.</summary>
    public bool IsMerged(SyntaxNode step) => merged.Contains(step);

    /// <summary>The children that are still there.</summary>
    public List<SyntaxNode> Live(SyntaxNode parent) => [.. parent.Children.Where(child => Now(child).Length > 0)];

    /// <summary>The step that now follows this one.</summary>
    public SyntaxNode? Next(SyntaxNode step) =>
        Live(step.Parent!).SkipWhile(other => other != step).ElementAtOrDefault(1);

    /// <summary>A line end, and the blanks up to the column of an offset.</summary>
    public string LineBreakAt(int offset) => Text.NewLine + new string(' ', Text.ColumnOf(offset));

    /// <summary>The span from the end of a step to the end of its sequence.</summary>
    public ByteSpan After(SyntaxNode step) =>
        new(Now(step).End, Math.Max(Now(step).End, Now(step.Parent!.Children[^1]).End));

    /// <summary>One edit that makes all of these.</summary>
    public Edit Combine(IReadOnlyCollection<Edit> parts)
    {
        var hull = new ByteSpan(parts.Min(part => part.Span.Start), parts.Max(part => part.Span.End));
        var spliced = Text.Splice(parts);
        return new(hull, spliced.Slice(hull with { End = hull.End + spliced.Length - Text.Length }));
    }

    /// <summary>An edit that puts these steps in place of a span, indented to where it starts.</summary>
    public Edit Hoist(IReadOnlyList<SyntaxNode> steps, ByteSpan target)
    {
        var span = Now(steps[0]) with { End = Now(steps[^1]).End };
        var shift = Text.ColumnOf(span.Start) - Text.ColumnOf(target.Start);
        var lines = Text.Slice(span).Split('\n');
        return new(
            target,
            string.Join(
                '\n',
                lines
                    .Skip(1)
                    .Select(line => line[Math.Clamp(line.Length - line.TrimStart(' ').Length, 0, Math.Max(0, shift))..])
                    .Prepend(lines[0])
            )
        );
    }

    /// <param name="parts">Edits of the text as it is now. The nodes between them keep their places.</param>
    /// <param name="block">The block that it lies in, if any.</param>
    public void Apply(IReadOnlyCollection<Edit> parts, SyntaxNode? block)
    {
        foreach (var edit in parts.OrderByDescending(part => part.Span.Start))
        {
            if (block is not null && Live(block).FindAll(step => Now(step).Overlaps(edit.Span)) is [var first, _, ..])
            {
                merged.Add(first);
            }

            edits.Add(edit);
            Text = Text.Splice(edit);
        }
    }

    private static ByteSpan Follow(ByteSpan span, Edit edit)
    {
        var end = edit.Span.Start + Encoding.UTF8.GetByteCount(edit.Replacement);
        int Move(int offset) => offset <= edit.Span.Start ? offset : end + Math.Max(0, offset - edit.Span.End);
        return new(Move(span.Start), Move(span.End));
    }

    private bool AnyEdit(ByteSpan span, Func<ByteSpan, ByteSpan, bool> test)
    {
        foreach (var edit in edits)
        {
            if (span.Length == 0 || test(edit.Span, span))
            {
                return true;
            }

            span = Follow(span, edit);
        }

        return false;
    }
}
