namespace LeanPolish.Engine;

/// <summary>Puts the steps that semicolons join on lines of their own.</summary>
internal sealed class SplitLines() : SweepFamily(RewriteLog.Notation)
{
    // A block has to be in its place before those inside it are indented from there.
    public override bool BeforeChildren => true;

    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var text = draft.Text;
        var steps = node.IsBlock ? draft.Live(node) : [];
        var joints = steps
            .Zip(steps.Skip(1), (step, next) => new ByteSpan(draft.Now(step).End, draft.Now(next).Start))
            .Where(joint => joint.Length > 0 && text.Slice(joint).Trim(' ') == ";")
            .ToList();
        if (joints is [] || !steps.TrueForAll(context.MayTrust))
        {
            return;
        }

        var whole = draft.Across(steps[0], steps[^1]);
        var lead = text.Slice(text.LineAt(whole.Start) with { End = whole.Start });
        var movesDown = lead.Trim(' ', '·') != "" && !text.Slice(whole).Contains('\n') && lead.EndsWith(' ');
        var column = movesDown ? ColumnAround(node, draft) + Indentation.Hanging : text.ColumnOf(whole.Start);
        var gaps = movesDown ? joints.Prepend(new(whole.Start - 1, whole.Start)) : joints;
        var lineBreak = text.NewLine + new string(' ', column);
        if (!gaps.Any(gap => Indentation.HoldsColumn(text, gap.End)))
        {
            await context.OfferPartsAsync([.. gaps.Select(gap => new Edit(gap, lineBreak))], known: true);
        }
    }

    /// <summary>That of the block's line, or of the steps around it if they stand further right.</summary>
    private static int ColumnAround(SyntaxNode block, Draft draft)
    {
        var line = draft.Text.Slice(draft.Text.LineAt(draft.Now(block).Start));
        var outer = block.Ancestors().FirstOrDefault(node => node.IsStep);
        var ofSteps = outer is null ? 0 : draft.Text.ColumnOf(draft.Now(outer).Start);
        return Math.Max(ofSteps, Indentation.IndentOf(line));
    }
}
