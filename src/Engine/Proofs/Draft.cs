using System.Text;

namespace LeanPolish.Engine;

/// <summary>A text under edit. It tells where the nodes of the elaborated text are now.</summary>
internal sealed class Draft(SourceText elaborated)
{
    private readonly List<Edit> edits = [];
    private readonly HashSet<SyntaxNode> merged = [];

    // Where each node was after so many edits.
    private readonly Dictionary<SyntaxNode, (ByteSpan Span, int Followed)> places = [];

    public SourceText Text { get; private set; } = elaborated;

    /// <summary>Where a span of the elaborated text is now. One that was deleted is empty.</summary>
    public ByteSpan Now(ByteSpan span) => edits.Aggregate(span, Follow);

    public ByteSpan Now(SyntaxNode node)
    {
        var (span, followed) = places.GetValueOrDefault(node, (node.Span, 0));
        if (followed < edits.Count)
        {
            span = edits.Skip(followed).Aggregate(span, Follow);
            places[node] = (span, edits.Count);
        }

        return span;
    }

    public string TextOf(SyntaxNode node) => Text.Slice(Now(node));

    /// <summary>A node's text as it is now, on one line and without comments.</summary>
    public string FlatTextOf(SyntaxNode node) => Identifiers.Flatten(TextOf(node));

    /// <summary>The span from the start of one node to the end of another, as they are now.</summary>
    public ByteSpan Across(SyntaxNode first, SyntaxNode last) => new(Now(first).Start, Now(last).End);

    /// <summary>The span from the start of one node to the start of another, as they are now.</summary>
    public ByteSpan UpTo(SyntaxNode first, SyntaxNode next) => new(Now(first).Start, Now(next).Start);

    /// <summary>Whether anything is left of the node.</summary>
    public bool IsLive(SyntaxNode node) => Now(node).Length > 0;

    public bool IsChangedBy(Edit edit) => Text.Slice(edit.Span) != edit.Replacement;

    /// <summary>Whether the rest of a step's sequence now mentions a name.</summary>
    public bool IsNamedAfter(SyntaxNode step, string name) => Identifiers.Occurs(Text.Slice(After(step)), name);

    /// <summary>Whether no edit has changed anything in this span of the elaborated text.</summary>
    public bool IsUntouched(ByteSpan span) => !AnyEdit(span, (edit, now) => edit.Overlaps(now));

    /// <summary>Whether one edit has put other text in place of all of this span, so that its nodes are gone.</summary>
    public bool IsReplaced(ByteSpan span) => AnyEdit(span, (edit, now) => edit.Contains(now));

    /// <summary>Whether the step has taken in later ones, so that it no longer leaves the goals that it left.</summary>
    public bool IsMerged(SyntaxNode step) => merged.Contains(step);

    /// <summary>The children that are still there.</summary>
    public List<SyntaxNode> Live(SyntaxNode parent) => [.. parent.Children.Where(IsLive)];

    /// <summary>The steps left of a fact's proof. A term has none, and nor has a replaced block.</summary>
    public List<SyntaxNode> StepsOf(Fact fact) =>
        fact.Tactics is null || IsReplaced(fact.Value.Span) ? [] : Live(fact.Tactics);

    /// <summary>Whether the step now ends its sequence.</summary>
    public bool IsLast(SyntaxNode step) => Live(step.Parent!)[^1] == step;

    /// <summary>Whether the step starts at the column of its sequence, so that more lines can take its place.</summary>
    public bool IsAligned(SyntaxNode step) =>
        Text.ColumnOf(Now(step).Start) == Text.ColumnOf(Now(Live(step.Parent!)[0]).Start);

    /// <summary>The step that now follows this one.</summary>
    public SyntaxNode? Next(SyntaxNode step) =>
        Live(step.Parent!).SkipWhile(other => other != step).ElementAtOrDefault(1);

    /// <summary>A line end, and the blanks up to the column of an offset.</summary>
    public string LineBreakAt(int offset) => Text.NewLine + new string(' ', Text.ColumnOf(offset));

    /// <summary>The span from the end of a step to the end of its sequence.</summary>
    public ByteSpan After(SyntaxNode step) =>
        new(Now(step).End, Math.Max(Now(step).End, Now(step.Parent!.Children[^1]).End));

    /// <summary>An edit that puts these steps in place of a span, indented to where it starts.</summary>
    public Edit Hoist(IReadOnlyList<SyntaxNode> steps, ByteSpan target)
    {
        var span = Across(steps[0], steps[^1]);
        var from = Text.ColumnOf(span.Start);
        var column = Math.Min(from, Text.ColumnOf(target.Start));

        // Lines that hang to the left of one step must not move the others.
        var hangs = Indentation.Leftmost(Text, span) < from;
        var cuts = steps.Skip(1).Select(step => Now(step).Start).Where(start => hangs && Text.ColumnOf(start) == from);
        int[] bounds = [span.Start, .. cuts, span.End];
        var pieces = bounds.Zip(bounds[1..], (start, end) =>
            Indentation.Moved(Text, new(start, end), column).TrimEnd(' ')
        );
        return new Edit(target, string.Join(new string(' ', column), pieces));
    }

    /// <param name="parts">Edits of the text as it is now. The nodes between them keep their places.</param>
    /// <param name="block">The block that it lies in, if any.</param>
    public void Apply(IReadOnlyCollection<Edit> parts, SyntaxNode? block)
    {
        foreach (var edit in parts.OrderByDescending(part => part.Span.Start))
        {
            var touched = block is null ? [] : Live(block).FindAll(step => Now(step).Overlaps(edit.Span));
            if (touched.Count > 1)
            {
                merged.Add(touched[0]);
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
