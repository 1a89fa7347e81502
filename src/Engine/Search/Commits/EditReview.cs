namespace LeanPolish.Engine;

/// <summary>What <c>tidy</c> asks of each edit: it keeps comments and the line width, and costs no time.</summary>
internal sealed class EditReview(Workbench bench, SyntaxNode proof)
{
    private long heartbeats = bench.Cost.At(proof.Span.Start);

    /// <summary>An edit that is approved counts as made.</summary>
    public async Task<bool> ApprovesAsync(SourceText text, Edit edit)
    {
        var edited = text.Splice(edit);
        if (!KeepsComments(text.Slice(edit.Span), edit.Replacement) || !KeepsLayout(text, edited, edit))
        {
            return false;
        }

        var cost = await CostAsync(edited);
        if (cost > heartbeats)
        {
            return false;
        }

        heartbeats = cost;
        return true;
    }

    private static bool KeepsComments(string original, string replacement) =>
        CommentLength(replacement) >= CommentLength(original);

    private static int CommentLength(string text) => Visible(text) - Visible(Comments.Blank(text));

    private static int Visible(string text) => text.Count(letter => !char.IsWhiteSpace(letter));

    private static string[] LinesOver(SourceText text, int start, int end) =>
        text.Slice(new(text.LineAt(start).Start, text.LineAt(end).End)).ReplaceLineEndings("\n").Split('\n');

    /// <summary>A line that was too long already may stay so, if it does not grow.</summary>
    private bool KeepsLayout(SourceText text, SourceText edited, Edit edit)
    {
        var before = LinesOver(text, edit.Span.Start, edit.Span.End);
        var after = LinesOver(edited, edit.Span.Start, edit.Span.End + edited.Length - text.Length);
        var width = Math.Max(bench.Options.LineWidth, before.Max(line => line.EnumerateRunes().Count()));
        return after.Except(before).All(line => line.EnumerateRunes().Count() <= width && !line.EndsWith(' '));
    }

    /// <returns>More than any proof takes, if it does not check.</returns>
    private async Task<long> CostAsync(SourceText edited)
    {
        try
        {
            var budget = bench.Cost.BudgetFrom(proof.Span.Start);
            var result = await bench.Document.CheckAsync(edited, budget, whole: false, bench.Cancel);
            var own = result.Commands.LastOrDefault(command => command.Start <= proof.Span.Start);
            return own is not null && Workbench.IsAcceptable(result, edited) ? own.Heartbeats : long.MaxValue;
        }
        catch (WorkerLostException)
        {
            return long.MaxValue;
        }
    }
}
